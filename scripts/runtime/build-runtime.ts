import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative, sep } from "node:path";
import { unzipSync } from "fflate";
import { version as pyodideVersion } from "pyodide";
import { ASSETS, type PackageIndex, SITE_PACKAGES } from "@/lib/kernel/assets";
import { nodeAssets } from "@/lib/kernel/node";
import { takeSnapshot } from "@/lib/kernel/python/interpreter";
import { cached, sha256 } from "../cache.js";
import { type Files, zip, zipAsBytecode } from "./bytecode";
import { mendPyodide } from "./mend-pyodide";
import { trimDuckDB } from "./trim-duckdb";
import { allWheels } from "./wheels";

const { resolve } = createRequire(import.meta.url);

const PYODIDE_FILES = ["pyodide.asm.wasm", "pyodide-lock.json"];
const NEVER_IMPORTED = /\/$|\/tests\/|\/include\/|\/__pycache__\/|\.(pyi|pyx|pxd|pxi|h|cc|a|tp)$/;
/** Of sqlglot's dialects only these are read, and the others would be a third of what a SQL view waits for. */
const UNUSED_SQL =
  /^sqlglot\/(executor\/|(dialects|generators|parsers|typing)\/(?!(__init__|base|dialect|hive|spark2?|snowflake)\.py))/;
/** A shared library has no module whose import would fetch it. */
const SHIPPED_WITH: Record<string, string> = { openblas: "scipy" };
/** Few projects use these, and compiling them would add half to a first build. */
const KEPT_AS_SOURCE = new Set(["scipy", "scikit-learn", "joblib"]);

const FOR_SQL_VIEWS = "viewproof.start, pyspark.sql.functions, pyspark._text.statements";
/** What each has imported. pandas cannot be among them, since a snapshot holds no compiled extension. */
const SNAPSHOTS = { [ASSETS.snapshot]: `${FOR_SQL_VIEWS}, pytest`, [ASSETS.browserSnapshot]: FOR_SQL_VIEWS };

/** Writes all that the kernel loads at run time. But for the snapshots, it is the same under Node and in the browser. */
export async function buildRuntime(root: string, out: string): Promise<void> {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out, { recursive: true });
  const duckdb = readFileSync(resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm"));
  const duckdbScript = readFileSync(resolve("@duckdb/duckdb-wasm/blocking"), "utf8");
  writeFileSync(join(out, ASSETS.duckdb), trimDuckDB(duckdb, duckdbScript));
  for (const file of PYODIDE_FILES) copyFileSync(resolve(`pyodide/${file}`), join(out, file));
  writeFileSync(join(out, "pyodide.asm.js"), mendPyodide(readFileSync(resolve("pyodide/pyodide.asm.js"), "utf8")));
  // Node would otherwise take pyodide.asm.js for an ES module, like the rest of this package.
  writeFileSync(join(out, "package.json"), JSON.stringify({ type: "commonjs" }));

  const library = unzipSync(readFileSync(resolve("pyodide/python_stdlib.zip")));
  writeFileSync(join(out, ASSETS.standardLibrary), await compile(library, "/lib/python312.zip"));
  writeFileSync(join(out, ASSETS.ownPackages), await zipAsBytecode(readTree(join(root, "lib/python")), SITE_PACKAGES));

  const index: PackageIndex = {};
  for (const [name, files] of await allPackages()) {
    writeFileSync(
      join(out, `${name}.zip`),
      KEPT_AS_SOURCE.has(name) ? zip(files) : await compile(files, SITE_PACKAGES),
    );
    for (const module of topLevelModules(files)) index[module] = `${name}.zip`;
  }
  writeFileSync(join(out, ASSETS.packageIndex), JSON.stringify(index));
  for (const [name, modules] of Object.entries(SNAPSHOTS)) {
    writeFileSync(join(out, name), await takeSnapshot(nodeAssets(out), modules));
  }
}

async function allPackages(): Promise<Map<string, Files>> {
  const packages = new Map<string, Files>();
  for (const { wheel, bytes } of await allWheels()) {
    const name = SHIPPED_WITH[wheel.name] ?? wheel.name;
    const files = unzipSync(bytes, { filter: ({ name }) => !NEVER_IMPORTED.test(name) && !UNUSED_SQL.test(name) });
    packages.set(name, { ...packages.get(name), ...files });
  }
  return packages;
}

function compile(files: Files, installedAt: string): Promise<Uint8Array> {
  const key = sha256(pyodideVersion, installedAt, ...Object.entries(files).flat());
  return cached("bytecode", `${key}.zip`, () => zipAsBytecode(files, installedAt));
}

function topLevelModules(files: Files): Set<string> {
  return new Set(Object.keys(files).flatMap((path) => /^(\w+)(?:\/.*)?\.py$/.exec(path)?.[1] ?? []));
}

function readTree(folder: string): Files {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
    .filter((path) => !NEVER_IMPORTED.test(`/${path}`));
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(folder, path))]));
}
