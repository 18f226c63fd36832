"""Runs SQL on whichever pyspark is at hand, the real one or ours, and gives the Answer of compare.ts."""

import math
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


def answer_query(spark: Any, sql: str) -> Answer:
    try:
        frame = spark.sql(sql)
        return {"types": [type for _, type in frame.dtypes], "rows": encode(frame.collect())}
    except Exception as error:
        return {"exception": type(error).__name__, "message": str(error)[:300]}


def answer_expressions(spark: Any, expressions: list[str]) -> list[Answer]:
    """They share one SELECT, which is halved until each that raises stands alone."""
    items = ", ".join(f"{sql} AS c{place}" for place, sql in enumerate(expressions))
    whole = answer_query(spark, f"SELECT {items} FROM t")
    if len(expressions) == 1:
        return [whole]
    if "rows" in whole:
        return [
            {"types": [type], "rows": [[row[at]] for row in whole["rows"]]} for at, type in enumerate(whole["types"])
        ]
    half = len(expressions) // 2
    return answer_expressions(spark, expressions[:half]) + answer_expressions(spark, expressions[half:])
