"""Which results Spark marks as nullable."""

import pytest

DAY = "DATE'2024-02-29'"


@pytest.mark.parametrize(
    "expression",
    [
        f"{DAY} - {DAY}",
        f"{DAY} + INTERVAL 1 MONTH",
        f"to_date({DAY})",
        f"to_date({DAY}, 'yyyy')",
        "to_date('2024-02-29')",
        f"try_to_timestamp({DAY})",
        f"to_timestamp({DAY}, 'yyyy')",
        "split_part('a b', ' ', 2)",
        "'a' LIKE ANY ('a%', 'b%')",
        "array(NULL, 1)[0]",
        "array(NULL, 1)[1]",
        "array(NULL, 1)[2]",
        "element_at(array(1, NULL), 1)",
        "element_at(array(1, NULL), -1)",
        "aggregate(array(1), 0, (total, x) -> total + x)",
        "aggregate(array(1), 0, (total, x) -> total + x, total -> nvl(total, 0))",
    ],
)
def test_nullable(spark, check, expression):
    check(spark.sql(f"SELECT {expression}").schema[0].nullable)
