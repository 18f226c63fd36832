import { IdePage } from "@/components/ide/ide-page";
import { examplePlace, folderPlace } from "@/lib/server/places";
import { EXAMPLE } from "./example";
import { requireAccount } from "./visitor";

// What this page opens depends on how the server was started.
export const dynamic = "force-dynamic";

export default async function StartPage() {
  const folder = folderPlace();
  const opensFolder = folder && (await requireAccount("/")).isServerOwner;
  return <IdePage place={opensFolder ? folder : examplePlace(EXAMPLE.name, "/")} firstCase={EXAMPLE.firstCase} />;
}
