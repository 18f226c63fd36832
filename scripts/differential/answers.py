"""Runs SQL on whichever pyspark is at hand, the real one or ours, and gives the Answer of compare.ts."""

import math
import re
from decimal import Context, Decimal
from typing import Any

Answer = dict[str, Any]


def encode(value: object) -> object:
    """A finite float is a number. Any other plain value is its repr, which loses nothing and shows its type."""
    if value is None or (isinstance(value, float) and math.isfinite(value)):
        return value
    if isinstance(value, Decimal):
        # On its way from Java, 1E-10 becomes 1.00E-10. The scale is compared as part of the type.
        return f"Decimal({value.normalize(Context(prec=50)):f})"
    if isinstance(value, dict):
        return [[encode(key), encode(value[key])] for key in sorted(value, key=repr)]
    if isinstance(value, list | tuple):
        return [encode(item) for item in value]
    return repr(value)


def describe(field: Any) -> dict[str, str]:
    """`nulls` has a digit for the column and for each part of its type, which is 1 if that may be NULL."""
    flags = re.findall(r'"(?:nullable|containsNull|valueContainsNull)":(true|false)', field.json())
    nulls = "".join("1" if flag == "true" else "0" for flag in flags)
    return {"name": field.name, "type": field.dataType.simpleString(), "nulls": nulls}


def answer_query(spark: Any, sql: str) -> Answer:
    try:
        frame = spark.sql(sql)
        return {"columns": [describe(field) for field in frame.schema], "rows": encode(frame.collect())}
    except Exception as error:
        return {"exception": type(error).__name__, "message": str(error)[:300]}


def answer_expressions(spark: Any, expressions: list[str]) -> list[Answer]:
    """They share one SELECT, which is halved until each that raises stands alone."""
    whole = answer_query(spark, f"SELECT {', '.join(expressions)} FROM t")
    if len(expressions) == 1:
        return [whole]
    if "rows" in whole:
        return [
            {"columns": [column], "rows": [[row[at]] for row in whole["rows"]]}
            for at, column in enumerate(whole["columns"])
        ]
    half = len(expressions) // 2
    return answer_expressions(spark, expressions[:half]) + answer_expressions(spark, expressions[half:])
