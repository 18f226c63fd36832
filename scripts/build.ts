import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildApp } from "./build-app";
import { buildCli } from "./build-cli";
import { buildRuntime } from "./runtime/build-runtime";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

const PARTS: Record<string, () => Promise<void>> = {
  runtime: () => buildRuntime(root, join(dist, "runtime")),
  cli: () => {
    rmSync(join(dist, "cli"), { recursive: true, force: true });
    return buildCli(root, join(dist, "cli"));
  },
  app: () => buildApp(root),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
try {
  for (const name of wanted) {
    const part = PARTS[name];
    if (!part) throw new Error(`There is no part "${name}". The parts are: ${Object.keys(PARTS).join(", ")}.`);
    console.log(`Building ${name}`);
    await part();
  }
} catch (error) {
  // Left uncaught, an error from Pyodide makes Node print a megabyte-long line of its source.
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
