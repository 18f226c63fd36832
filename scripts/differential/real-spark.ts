import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, sha256 } from "../cache.js";
import { ROOT } from "../tools.js";
import type { Answer } from "./compare";
import { isQuery } from "./generate";
import { TABLE } from "./values";

const FOLDER = join(ROOT, "scripts/differential");

/** Answers are kept by their SQL, so Spark starts only for what it has not yet been asked. */
export async function askSpark(python: string, zone: string, texts: readonly string[]): Promise<Map<string, Answer>> {
  const folder = cacheFolder("differential");
  const programs = ["answers.py", "ask_spark.py"].map((name) => readFileSync(join(FOLDER, name)));
  const cache = join(folder, `${sha256(python, zone, TABLE, ...programs).slice(0, 16)}.jsonl`);
  const known = read(cache);
  const missing = [...new Set(texts)].filter((sql) => !known.has(sql));
  if (missing.length === 0) return known;

  const child = spawn(python, ["-B", join(FOLDER, "ask_spark.py"), cache], { stdio: ["pipe", "ignore", "inherit"] });
  const request = {
    zone,
    table: TABLE,
    expressions: missing.filter((sql) => !isQuery(sql)),
    queries: missing.filter(isQuery),
  };
  child.stdin.end(JSON.stringify(request));
  const [status] = await once(child, "exit");
  if (status !== 0) throw new Error(`${python} could not run Spark. It needs pyspark 3.5, pytest and Java 17.`);
  return read(cache);
}

function read(cache: string): Map<string, Answer> {
  const lines = existsSync(cache) ? readFileSync(cache, "utf8").split("\n").slice(0, -1) : [];
  return new Map(lines.map((line) => JSON.parse(line)));
}
