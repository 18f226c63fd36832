import { readFileSync } from "node:fs";
import { startTestKernel } from "@/lib/kernel/for-tests";
import type { Answer } from "./compare";
import { isQuery } from "./generate";
import { TABLE } from "./values";

const program = (zone: string) => `${readFileSync(new URL("answers.py", import.meta.url), "utf8")}
import json
from pyspark.sql import SparkSession

spark = SparkSession.builder.config("spark.sql.session.timeZone", ${JSON.stringify(zone)}).getOrCreate()
spark.sql(${JSON.stringify(TABLE)}).checkpoint().createOrReplaceTempView("t")
lambda sql, is_query: json.dumps(answer_query(spark, sql) if is_query else answer_expressions(spark, [sql])[0])
`;

/** Gives the function that answers a sample here. */
export async function startOurs(zone: string): Promise<(sql: string) => Answer> {
  const { runtime } = await startTestKernel();
  const answer = runtime.pyodide.runPython(program(zone));
  return (sql) => JSON.parse(answer(sql, isQuery(sql)));
}
