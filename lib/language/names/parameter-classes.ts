import { argumentOf, stringOf } from "../syntax/calls";
import type { Statement, Token } from "../syntax/tree";

export const DATA_FRAME = "pyspark.sql.DataFrame";

const BY_NAME = new Map([
  ["spark", "pyspark.sql.SparkSession"],
  ["spark_session", "pyspark.sql.SparkSession"],
  ["tecton_pytest_spark_session", "pyspark.sql.SparkSession"],
  ["repo_fixture", "tecton.TestRepo"],
]);

/** The `mode` that a function's decorator gives it, such as `spark_sql`. */
export function modeOf({ decorators }: Statement): string | undefined {
  const mode = argumentOf(decorators[0]?.tokens.at(-1), "mode", 0);
  return stringOf(mode) ?? /^(\w+)_MODE$/.exec(mode.at(-1)?.text ?? "")?.[1]?.toLowerCase();
}

/** Feature code seldom has annotations. What a function is given follows from its decorator, or from custom. */
export function classOfParameter({ text: name, statement }: Token): string | undefined {
  const mode = modeOf(statement);
  if (name === "context" && mode !== undefined) {
    const isRealtime = statement.decorators[0]?.tokens.some(({ text }) => /^(realtime|on_demand)_/.test(text));
    return isRealtime ? "tecton.RealtimeContext" : "tecton.MaterializationContext";
  }
  const isFrame =
    mode === undefined ? /(^|_)df$/.test(name) && statement.module.text.includes("pyspark") : mode === "pyspark";
  return BY_NAME.get(name) ?? (isFrame ? DATA_FRAME : undefined);
}
