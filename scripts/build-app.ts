import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { runBeside, scriptOf } from "./tools.js";

/** Builds the Next app, and gathers it with the parts of Next that it needs, so that it runs wherever it is put. */
export async function buildApp(root: string, out: string): Promise<void> {
  await runBeside(scriptOf("next"), ["build"]);
  const copies = {
    ".next/standalone/.next": ".next",
    ".next/standalone/node_modules": "node_modules",
    ".next/static": ".next/static",
    public: "public",
  };
  for (const [from, to] of Object.entries(copies)) {
    // `npm pack` drops links.
    if (existsSync(join(root, from))) cpSync(join(root, from), join(out, to), { recursive: true, dereference: true });
  }
}
