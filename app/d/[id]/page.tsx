import { IdePage } from "@/components/ide/ide-page";

export default async function OpenedPage({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params;
  return <IdePage place={{ kind: "opened", id }} />;
}
