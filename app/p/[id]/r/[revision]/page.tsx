import { notFound } from "next/navigation";
import { EXAMPLE } from "@/app/example";
import { requireAccount } from "@/app/visitor";
import { IdePage } from "@/components/ide/ide-page";
import { projectUrl } from "@/lib/api/pages";

export default async function RevisionPage({ params }: { params: Promise<{ id: string; revision: string }> }) {
  const { id, revision } = await params;
  if (!/^[1-9]\d{0,8}$/.test(revision)) notFound();
  await requireAccount(projectUrl(id, Number(revision)));
  return <IdePage place={{ kind: "project", id, revision: Number(revision) }} firstCase={EXAMPLE.firstCase} />;
}
