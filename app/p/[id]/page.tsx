import { EXAMPLE } from "@/app/example";
import { requireAccount } from "@/app/visitor";
import { IdePage } from "@/components/ide/ide-page";
import { projectUrl } from "@/lib/api/pages";

export default async function ProjectPage({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params;
  await requireAccount(projectUrl(id));
  return <IdePage place={{ kind: "project", id }} firstCase={EXAMPLE.firstCase} />;
}
