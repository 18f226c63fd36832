import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";
import { build } from "esbuild";
import { ASSETS } from "@/lib/kernel/assets";
import type { Layout } from "@/lib/kernel/browser/worker/downloads";
import { cached, sha256 } from "./cache.js";

const { resolve } = createRequire(import.meta.url);

const FETCHED_AT_START = [ASSETS.duckdb, ASSETS.standardLibrary, "pyodide.asm.wasm", "pyodide-lock.json"];
/** Pyodide looks for its script beside its WebAssembly. */
const START_UP = [...FETCHED_AT_START, "pyodide.asm.js"];
const FOR_NODE_ONLY = ["package.json", ASSETS.snapshot];

/** This quality takes seconds, where the best takes minutes. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 7, [constants.BROTLI_PARAM_LGWIN]: 24 } };
const WORTH_CACHING_BYTES = 4_000_000;

/** Writes what /runtime serves: the relay, and the kernel and the runtime under hashes of their contents. */
export async function buildBrowser(root: string, out: string): Promise<void> {
  const read = (name: string) => readFileSync(join(root, "dist/runtime", name));
  const names = readdirSync(join(root, "dist/runtime")).filter((name) => !FOR_NODE_ONLY.includes(name));
  const startUp = {
    folder: folderFor(...START_UP.map(read)),
    bytes: FETCHED_AT_START.reduce((sum, name) => sum + read(name).length, 0),
  };
  const folders = names.map((name) => [name, START_UP.includes(name) ? startUp.folder : folderFor(read(name))]);
  const layout: Layout = { startUp, folders: Object.fromEntries(folders) };

  const kernel = await bundle(join(root, "lib/kernel/browser/worker/main.ts"), "esm", { LAYOUT: layout });
  const kernelPath = `${folderFor(kernel)}/kernel.js`;
  const relay = await bundle(join(root, "lib/kernel/browser/worker/relay.ts"), "iife", {
    KERNEL_PATH: kernelPath,
    SNAPSHOT_PATHS: [ASSETS.browserSnapshot, "sqlglot.zip"].map((name) => `${layout.folders[name]}/${name}`),
  });

  await Promise.all([
    writeCompressed(join(out, "relay.js"), relay),
    writeCompressed(join(out, kernelPath), kernel),
    ...names.map((name) => writeCompressed(join(out, `${layout.folders[name]}/${name}`), read(name))),
  ]);
}

function folderFor(...contents: Uint8Array[]): string {
  return sha256(...contents).slice(0, 16);
}

/** Not left to Next, whose bundler turns a module worker into a classic one. */
async function bundle(entry: string, format: "esm" | "iife", constants: Record<string, unknown>): Promise<Uint8Array> {
  const duckdb = dirname(resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm"));
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    keepNames: true,
    write: false,
    format,
    target: "es2023",
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    // The package exports only the blocking bundle for Node.
    alias: { "@duckdb/duckdb-wasm/blocking": join(duckdb, "duckdb-browser-blocking.mjs") },
    // Pyodide imports these only under Node.
    external: ["node:*", "ws"],
    logLevel: "warning",
  });
  return Buffer.concat(outputFiles.map(({ contents }) => contents));
}

async function writeCompressed(path: string, bytes: Uint8Array): Promise<void> {
  const compress = () => promisify(brotliCompress)(bytes, BROTLI);
  const key = `${sha256(JSON.stringify(BROTLI), bytes)}.br`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(
    `${path}.br`,
    await (bytes.length < WORTH_CACHING_BYTES ? compress() : cached("brotli", key, compress)),
  );
}
