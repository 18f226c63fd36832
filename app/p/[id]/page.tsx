import { EXAMPLE } from "@/app/example";
import { IdePage } from "@/components/ide/ide-page";

export default async function ProjectPage({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params;
  return <IdePage place={{ kind: "project", id }} firstCase={EXAMPLE.firstCase} />;
}
