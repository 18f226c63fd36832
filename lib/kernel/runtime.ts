import type { PyodideInterface } from "pyodide";
import type { Database } from "@/lib/sql/database";
import { ASSETS, type Assets } from "./assets";
import { relationCalls } from "./calls/relations";
import { sparkCalls } from "./calls/spark";
import { suggestCalls } from "./calls/suggest";
import { DuckDB, type DuckDBBundle } from "./duckdb/duckdb";
import type { ProjectFolder } from "./project/folder";
import { WasmFolder } from "./project/wasm-folder";
import { type AskPython, answer, asker, type HostCalls } from "./python/bridge";
import { startInterpreter } from "./python/interpreter";

/** What differs between Node and the browser. */
export interface Platform {
  assets: Assets;
  duckdb: DuckDBBundle;
  environment?: Record<string, string>;
  /** Python's memory after its imports. It saves seconds, but is too much for a first visit to wait for. */
  snapshot?: Uint8Array;
  onProgress?(progress: Progress): void;
}

/** `database` and `python` are reported when each is ready. `package` names a first import, and is null after it. */
export type Progress = { kind: "database" } | { kind: "python" } | { kind: "package"; name: string | null };

/** A database and Python, each able to call the other. */
export interface Runtime {
  database: Database;
  folder: ProjectFolder;
  /** Whether a table is worked out only when it is read, by a clock that a case cannot freeze. */
  runsLazily: boolean;
  ask: AskPython;
  /** What Python may call. Whoever needs to hear from Python adds to it. */
  calls: HostCalls;
}

export interface WasmRuntime extends Runtime {
  database: DuckDB;
  folder: WasmFolder;
  pyodide: PyodideInterface;
}

/** Without a folder on disk, the project is kept in memory. */
export async function startRuntime(
  platform: Platform,
  print: (bytes: Uint8Array) => void,
  onDisk?: string,
): Promise<WasmRuntime> {
  const { assets, snapshot, environment = {}, onProgress = () => {} } = platform;
  const calls: HostCalls = {};
  const [database, interpreter] = await Promise.all([
    DuckDB.open(platform.duckdb, assets.base + ASSETS.duckdb).finally(() => onProgress({ kind: "database" })),
    startInterpreter({
      assets,
      snapshot,
      environment,
      print,
      answer: (request) => answer(calls, request),
      onPackage: (name) => onProgress({ kind: "package", name }),
    }).finally(() => onProgress({ kind: "python" })),
  ]);
  const ask = asker(interpreter.ask);
  Object.assign(calls, relationCalls(database), sparkCalls(database, ask), suggestCalls);
  const { pyodide } = interpreter;
  return { database, pyodide, ask, calls, folder: new WasmFolder(pyodide, onDisk), runsLazily: false };
}
