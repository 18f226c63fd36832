import type { Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { type Command, Option } from "commander";
import type { Kernel } from "@/lib/kernel/kernel";
import type { SparkOptions, SparkRuntime } from "@/lib/kernel/real-spark/runtime";
import { UserError } from "@/lib/problem/user-error";
import { kernelOptions, type ProjectOptions } from "./project";

type Engine = "duckdb" | "spark" | "both";

export interface EngineOptions extends Omit<SparkOptions, "isLarge"> {
  engine: Engine;
}

export function withEngineOptions(command: Command, engines: Engine[]): Command {
  return command
    .addOption(new Option("--engine <ENGINE>", "what runs the queries").choices(engines).default("duckdb"))
    .option("--python <PROGRAM>", "for Spark, an interpreter that has pyspark, in place of the one that is set up")
    .option("--master <URL>", "for Spark, a cluster, such as spark://host:7077")
    .addOption(new Option("--remote <URL>", "for Spark, a Connect server, such as sc://host").conflicts("master"))
    .hook("preAction", (self) => {
      const options = self.opts<EngineOptions>();
      const stray = (["python", "master", "remote"] as const).find((name) => options[name] !== undefined);
      if (stray && options.engine === "duckdb") throw new UserError(`--${stray} is for Spark. Add --engine spark.`);
    });
}

export async function openOnSpark(
  root: string,
  options: ProjectOptions & EngineOptions,
  output: Writable,
  isLarge = false,
): Promise<Kernel<SparkRuntime>> {
  const [{ Kernel }, { Printed }, { startSparkRuntime }] = await Promise.all([
    import("@/lib/kernel/kernel"),
    import("@/lib/kernel/printed"),
    import("@/lib/kernel/real-spark/runtime"),
  ]);
  const { python, master, remote } = options;
  const packages = fileURLToPath(new URL("../python", import.meta.url));
  const printed = new Printed((bytes) => output.write(bytes));
  const runtime = await startSparkRuntime(packages, root, { python, master, remote, isLarge }, printed.write);
  return new Kernel(runtime, printed, kernelOptions(root, options));
}
