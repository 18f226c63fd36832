import { notFound } from "next/navigation";
import { EXAMPLE } from "@/app/example";
import { IdePage } from "@/components/ide/ide-page";

export default async function RevisionPage({ params }: { params: Promise<{ id: string; revision: string }> }) {
  const { id, revision } = await params;
  if (!/^[1-9]\d{0,8}$/.test(revision)) notFound();
  return <IdePage place={{ kind: "project", id, revision: Number(revision) }} firstCase={EXAMPLE.firstCase} />;
}
