import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { providePython } from "@/lib/kernel/real-spark/environment";
import { ROOT } from "../tools.js";
import { type Benchmark, time } from "./benchmark";
import { folderOf, viewproof } from "./programs";

const LOOPBACK = "127.0.0.1";
const ANY_PORTS = ["--host", LOOPBACK, "--port", "0", "--webui-port", "0"];

/** `run --engine spark` on a standalone master and two workers, each with one core. */
export const cluster: Benchmark = async ({ quick }) => {
  const [rows, events] = quick ? [20_000, 1000] : [20_000_000, 1_000_000];
  const python = await providePython(join(ROOT, "lib/python/viewproof/real_spark/requirements.txt"));
  const inPython = (...words: string[]) => execFileSync(python, words, { encoding: "utf8" }).trim();
  const home = inPython("-c", "import pyspark; print(pyspark.__path__[0])");
  const daemons: ChildProcess[] = [];

  async function start(name: string, words: string[], ready: RegExp): Promise<string> {
    const env = { ...process.env, SPARK_HOME: home, SPARK_LOCAL_IP: LOOPBACK };
    const daemon = spawn(join(home, "bin/spark-class"), [`org.apache.spark.deploy.${name}`, ...words], { env });
    daemons.push(daemon);
    for await (const line of createInterface(daemon.stderr)) {
      const found = ready.exec(line)?.[0];
      if (found) return daemon.stderr.resume() && found;
    }
    throw new Error(`Spark's ${name} did not start.`);
  }

  try {
    const master = await start("master.Master", ANY_PORTS, /spark:\/\/[\d.]+:\d+/);
    for (const _ of [1, 2]) {
      const share = ["--cores", "1", "--memory", "4g", "--work-dir", folderOf({})];
      await start("worker.Worker", [...ANY_PORTS, ...share, master], /Successfully registered/);
    }
    const submit = "--executor-memory 4g --conf spark.sql.shuffle.partitions=32 --conf spark.ui.enabled=false";
    const env = { SPARK_LOCAL_IP: LOOPBACK, PYSPARK_SUBMIT_ARGS: submit };
    const data = join(ROOT, "scripts/bench/cluster_data.py");
    return [0, 0.1]
      .map((busyShare) => {
        const folder = folderOf();
        inPython(data, "make", folder, `${rows}`, `${events}`, `${busyShare}`);
        const run = (ending: string, ...more: string[]) =>
          viewproof(
            folder,
            ["run", "on_spark", "--input", `rows=rows${ending}`, "--events", `events${ending}`, ...more],
            env,
          );
        const { milliseconds } = run("", "--engine", "spark", "--master", master, "--out", "whole");
        run("-sample.parquet", "--out", "sample.parquet");
        const checked = inPython(data, "compare", join(folder, "whole"), join(folder, "sample.parquet"), `${events}`);
        const keys = busyShare ? "one key with a tenth of them" : "even keys";
        return `${rows} rows × ${events} events, ${keys}: ${time(milliseconds)}. ${checked} events equal DuckDB's`;
      })
      .join("\n");
  } finally {
    for (const daemon of daemons) daemon.kill();
  }
};
