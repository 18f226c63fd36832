import { Argument, Command } from "commander";
import type { Benchmark } from "./benchmark";
import { columnChain } from "./column-chain";

const BENCHMARKS: Record<string, Benchmark> = { "column-chain": columnChain };

const { args: wanted } = new Command("bench")
  .addArgument(new Argument("[names...]", "the benchmarks to run, if not all").choices(Object.keys(BENCHMARKS)))
  .parse();

for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
  if (wanted.length === 0 || wanted.includes(name)) console.log(`${name}: ${await benchmark()}`);
}
