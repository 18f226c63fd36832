import { notFound } from "next/navigation";
import { EXAMPLE } from "@/app/example";
import { IdePage } from "@/components/ide/ide-page";
import { exampleUrl } from "@/lib/api/pages";
import { EXAMPLES } from "@/lib/files/examples";
import { examplePlace } from "@/lib/server/places";

export default async function ExamplePage({ params }: { params: Promise<{ name: string }> }) {
  const { name } = await params;
  if (!EXAMPLES.some((example) => example.name === name)) notFound();
  return <IdePage place={examplePlace(name, exampleUrl(name))} firstCase={EXAMPLE.firstCase} />;
}
