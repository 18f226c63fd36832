import { startTestKernel } from "@/lib/kernel/for-tests";
import { cpuTimes } from "./benchmark";

const [SHORT, LONG] = [20, 200];

const PROGRAM = `
from pyspark.sql import SparkSession, functions as F

start = SparkSession.builder.getOrCreate().createDataFrame([(n,) for n in range(10)], "c0 long")

def chain(length, widens):
    frame, name = start, "c0"
    for step in range(length):
        before, name = name, f"c{step + 1}" if widens else name
        frame = frame.withColumn(name, F.col(before) + 1)
    assert [row[name] for row in frame.collect()] == [n + length for n in range(10)]

chain
`;

/** Each step reads the one before. The cost should grow as the length does. */
export async function columnChain(): Promise<string> {
  const { runtime } = await startTestKernel();
  const chain = runtime.pyodide.runPython(PROGRAM);
  const lines = [false, true].map((widens) => {
    const [short = 0, long = 0] = cpuTimes([() => chain(SHORT, widens), () => chain(LONG, widens)]);
    const calls = `${LONG} withColumn calls that ${widens ? "add" : "replace"} a column`;
    return `${calls} take ${long.toFixed(0)} ms, and ${SHORT} take ${short.toFixed(0)} ms: ${(long / short).toFixed(1)} times as much`;
  });
  return lines.join("\n");
}
