import { Argument, Command } from "commander";
import type { Benchmark } from "./benchmark";
import { cluster } from "./cluster";
import { columnChain } from "./column-chain";
import { largeProjects, manyAggregates } from "./growth";
import { mutation } from "./mutation";
import { edits, largeProjectInTab, reruns, visits } from "./page";
import { coldTest, hotKeys, millionRows, warmRetrieval } from "./retrieval";

const BENCHMARKS: Record<string, Benchmark> = {
  "cold-test": coldTest,
  "warm-retrieval": warmRetrieval,
  "million-rows": millionRows,
  "hot-keys": hotKeys,
  "large-project": largeProjects,
  "many-aggregates": manyAggregates,
  "column-chain": columnChain,
  mutation,
  visits,
  edits,
  reruns,
  "large-project-in-tab": largeProjectInTab,
  cluster,
};

const command = new Command("bench")
  .addArgument(new Argument("[names...]", "the benchmarks to run, if not all").choices(Object.keys(BENCHMARKS)))
  .option("--tecton <PROGRAM>", "the real SDK's command, to time beside Viewproof")
  .option("--quick", "use tiny sizes, which only shows that the benchmarks run")
  .parse();

for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
  if (command.args.length > 0 && !command.args.includes(name)) continue;
  console.log(`${name}\n${(await benchmark(command.opts())).replace(/^/gm, "  ")}`);
}
