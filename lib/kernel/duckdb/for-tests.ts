import { createRequire } from "node:module";
import * as bundle from "@duckdb/duckdb-wasm/blocking";
import { DuckDB } from "./duckdb";

/** A real DuckDB straight from node_modules, for tests that need no Python and so no build. */
export function openTestDatabase(): Promise<DuckDB> {
  return DuckDB.open(bundle, createRequire(import.meta.url).resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm"));
}
