import { join } from "node:path";
import { UserError } from "@/lib/problem/user-error";
import { relationCalls } from "../calls/relations";
import { suggestCalls } from "../calls/suggest";
import { DISK } from "../project/disk";
import { ProjectFolder } from "../project/folder";
import { answer, asker, type HostCalls } from "../python/bridge";
import type { Runtime } from "../runtime";
import { SparkDatabase } from "./database";
import { checkFitsPinned, checkJava, checkPython, checkReachable, providePython } from "./environment";
import { Pipe } from "./pipe";

export interface SparkOptions {
  /** An interpreter that has pyspark. Without one, a pinned one is set up. */
  python?: string;
  master?: string;
  /** The address of a Spark Connect server. */
  remote?: string;
  /** Whether the tables may be large. Otherwise Spark is set up to answer quickly on a few rows. */
  isLarge?: boolean;
}

export interface SparkRuntime extends Runtime {
  database: SparkDatabase;
}

/** A line on the pipe is one of these letters, then base64. The other half is lib/python/viewproof/real_spark/pipe.py. */
const [CALL, REPLY, PRINT] = ["C", "R", "P"];

const IMPORTS_DELTA = /^[ \t]*(?:from|import) (?:koheesio\.[\w.]*\.)?delta\b/m;

/** CPython with the real pyspark. `packages` is the folder that the build copied our Python packages to. */
export async function startSparkRuntime(
  packages: string,
  root: string,
  { python, ...settings }: SparkOptions,
  print: (bytes: Uint8Array) => void,
): Promise<SparkRuntime> {
  if (settings.remote === undefined) {
    const java = checkJava();
    if (python === undefined) checkFitsPinned(java);
  }
  const folder = new ProjectFolder(DISK, root);
  // The JVM must be started with Delta Lake, which may be long before the project asks for it.
  const usesDelta = folder
    .list()
    .some((path) => path.endsWith(".py") && IMPORTS_DELTA.test(folder.readText(path) ?? ""));
  const start = join(packages, "viewproof", "real_spark");
  await checkReachable(settings.remote ?? settings.master ?? "");
  const pipe = await Pipe.open({
    program: python === undefined ? await providePython(join(start, "requirements.txt")) : checkPython(python),
    words: ["-B", "-P", join(start, "main.py"), JSON.stringify({ ...settings, usesDelta })],
    env: { ...process.env, VIEWPROOF_ROOT: root, PYTHONHASHSEED: "0", PYTHONUTF8: "1", TZ: "UTC" },
  });

  const calls: HostCalls = {};
  const send = (kind: string, bytes: Uint8Array) => pipe.send(kind + Buffer.from(bytes).toString("base64"));
  const ask = asker((request) => {
    send(CALL, request);
    for (let line = pipe.receive(); line !== null; line = pipe.receive()) {
      const bytes = Buffer.from(line.slice(1), "base64");
      if (line[0] === REPLY) return bytes;
      if (line[0] === PRINT) print(bytes);
      else send(REPLY, answer(calls, bytes));
    }
    throw new UserError("Python has ended, and Spark with it. Look above for its last words.");
  });
  const database = new SparkDatabase(ask);
  Object.assign(calls, relationCalls(database), database.calls, suggestCalls);
  return { database, ask, calls, folder, runsLazily: true };
}
