import { cpSync } from "node:fs";
import { join } from "node:path";

/** Where each package goes. `pyspark` and `delta` stay out, since the real ones take their place. */
const PACKAGES = {
  tecton: "tecton",
  tecton_core: "tecton_core",
  tecton_spark: "tecton_spark",
  viewproof: "viewproof",
  koheesio: "fallbacks/koheesio",
};

/** Our Python packages as source, for `--engine spark`, whose CPython could not read the runtime's bytecode. */
export async function copyPython(root: string, out: string): Promise<void> {
  const filter = (path: string) => !path.includes("__pycache__");
  for (const [name, place] of Object.entries(PACKAGES)) {
    cpSync(join(root, "lib/python", name), join(out, place), { recursive: true, filter });
  }
}
