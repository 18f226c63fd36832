import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import * as duckdb from "@duckdb/duckdb-wasm/blocking";
import type { Platform } from "./runtime";

/** The kernel's platform under Node, given the folder that the build wrote the runtime to. */
export function nodePlatform(runtimeFolder: string, environment: Record<string, string> = {}): Platform {
  // Pyodide takes local time from JavaScript, and a result must not depend on the machine's zone.
  process.env.TZ = "UTC";
  return {
    duckdb,
    environment,
    assets: { base: join(runtimeFolder, sep), read: (name) => readFileSync(join(runtimeFolder, name)) },
  };
}
