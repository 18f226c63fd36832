import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import * as duckdb from "@duckdb/duckdb-wasm/blocking";
import { ASSETS, type Assets } from "./assets";
import type { Platform } from "./runtime";

/** The kernel's platform under Node, given the folder that the build wrote the runtime to. */
export function nodePlatform(runtimeFolder: string, environment: Record<string, string> = {}): Platform {
  // Pyodide takes local time from JavaScript, and a result must not depend on the machine's zone.
  process.env.TZ = "UTC";
  const assets = nodeAssets(runtimeFolder);
  // Pyodide would `import` its script, for which Node first reads it through in search of exports.
  createRequire(assets.base)("./pyodide.asm.js");
  return { duckdb, environment, assets, snapshot: assets.read(ASSETS.snapshot) };
}

export function nodeAssets(runtimeFolder: string): Assets {
  return { base: join(runtimeFolder, sep), read: (name) => readFileSync(join(runtimeFolder, name)) };
}
