import { startTestKernel } from "@/lib/kernel/for-tests";
import { cpuTimes } from "./benchmark";

const [SHORT, LONG] = [20, 200];

const PROGRAM = `
from pyspark.sql import SparkSession, functions as F

start = SparkSession.builder.getOrCreate().createDataFrame([(n,) for n in range(10)], "c0 long")

def chain(length):
    frame = start
    for step in range(length):
        frame = frame.withColumn(f"c{step + 1}", F.col(f"c{step}") + 1)
    assert [row[length] for row in frame.collect()] == [n + length for n in range(10)]

chain
`;

/** Each step adds a column that reads the one before. The cost should grow as the length does. */
export async function columnChain(): Promise<string> {
  const { runtime } = await startTestKernel();
  const chain = runtime.pyodide.runPython(PROGRAM);
  const [short = 0, long = 0] = cpuTimes([() => chain(SHORT), () => chain(LONG)]);
  const times = `${LONG} withColumn calls take ${long.toFixed(0)} ms, and ${SHORT} take ${short.toFixed(0)} ms`;
  return `${times}: ${(long / short).toFixed(1)} times as much`;
}
