import type { Metadata } from "next";
import { requireAccount } from "@/app/visitor";
import { Frame } from "@/components/page/frame";
import { ProjectList } from "@/components/projects/project-list";

export const metadata: Metadata = { title: "Projects" };

export default async function ProjectsPage() {
  return (
    <Frame>
      <ProjectList account={await requireAccount("/projects")} />
    </Frame>
  );
}
