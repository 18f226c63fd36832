import type { Metadata } from "next";
import { requireAccount } from "@/app/visitor";
import { Frame } from "@/components/page/frame";
import { ProjectHistory } from "@/components/projects/history";
import { historyUrl } from "@/lib/api/pages";

export const metadata: Metadata = { title: "History" };

export default async function HistoryPage({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params;
  await requireAccount(historyUrl(id));
  return (
    <Frame width="full">
      <ProjectHistory projectId={id} />
    </Frame>
  );
}
