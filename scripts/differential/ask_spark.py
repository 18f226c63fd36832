"""Reads a zone, a table, expressions and queries as JSON, and appends real Spark's answers to the named file."""

import json
import sys
from pathlib import Path
from typing import Any

sys.path.append(str(Path(__file__).parents[2] / "e2e/conformance/spark"))

import real_spark
from answers import Answer, answer_expressions, answer_query

BATCH = 8
EXCLUDED_RULES = "spark.sql.optimizer.excludedRules"


def settle(spark: Any, query: str, answer: Answer) -> Answer:
    """On a table of literals, Spark computes before it simplifies. That is quick, but it can raise in a part that
    would have been dropped for any other table. So an error at run time is asked for again, the slow way."""
    if answer.get("exception", "AnalysisException") == "AnalysisException":
        return answer
    spark.conf.set(EXCLUDED_RULES, "org.apache.spark.sql.catalyst.optimizer.ConvertToLocalRelation")
    settled = answer_query(spark, query)
    spark.conf.unset(EXCLUDED_RULES)
    return settled


def main() -> None:
    request = json.load(sys.stdin)
    spark = real_spark.start()
    # On so few rows, compiling a query takes far longer than running it.
    spark.conf.set("spark.sql.codegen.wholeStage", "false")
    spark.conf.set("spark.sql.codegen.factoryMode", "NO_CODEGEN")
    spark.conf.set("spark.sql.adaptive.enabled", "false")
    spark.conf.set("spark.sql.session.timeZone", request["zone"])
    spark.sql(request["table"]).createOrReplaceTempView("t")
    with open(sys.argv[1], "a", encoding="utf-8", buffering=1) as cache:
        for start in range(0, len(request["expressions"]), BATCH):
            batch = request["expressions"][start : start + BATCH]
            for sql, answer in zip(batch, answer_expressions(spark, batch), strict=True):
                cache.write(json.dumps([sql, settle(spark, f"SELECT {sql} FROM t", answer)]) + "\n")
        for sql in request["queries"]:
            cache.write(json.dumps([sql, settle(spark, sql, answer_query(spark, sql))]) + "\n")


if __name__ == "__main__":
    main()
