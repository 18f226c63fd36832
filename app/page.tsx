import { IdePage } from "@/components/ide/ide-page";
import { examplePlace, folderPlace } from "@/lib/server/places";
import { EXAMPLE } from "./example";

// What this page opens depends on how the server was started.
export const dynamic = "force-dynamic";

export default function StartPage() {
  return <IdePage place={folderPlace() ?? examplePlace(EXAMPLE.name, "/")} firstCase={EXAMPLE.firstCase} />;
}
