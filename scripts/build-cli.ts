import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

/** Bundled CommonJS packages still use these. */
const COMMONJS_GLOBALS = `
const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);
const __dirname = import.meta.dirname;`;

/** PGlite looks for these beside its own code. */
const PGLITE_FILES = ["initdb.wasm", "pglite.data", "pglite.wasm"];

/** Bundles the command line with all that it imports, so that it starts fast and an installed copy needs nothing else. */
export async function buildCli(root: string, out: string): Promise<void> {
  await build({
    entryPoints: {
      cli: join(root, "lib/cli/main.ts"),
      "case-worker": join(root, "lib/cli/testing/case-worker.ts"),
      "pipe-worker": join(root, "lib/kernel/real-spark/pipe-worker.ts"),
    },
    outdir: out,
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    target: "node20",
    // Pyodide imports it only for sockets, which the kernel never opens.
    external: ["ws"],
    banner: { js: COMMONJS_GLOBALS },
    logLevel: "warning",
  });
  for (const file of PGLITE_FILES)
    copyFileSync(join(root, "node_modules/@electric-sql/pglite/dist", file), join(out, file));
}
