"""Fitting a frame, or text, to a schema."""

import pytest
from pyspark.errors import AnalysisException
from pyspark.sql import functions as F


@pytest.fixture
def fitted(spark):
    return lambda items, schema: spark.sql(f"SELECT {items}").to(spark.createDataFrame([], schema).schema)


def test_to_orders_casts_and_fills_columns(fitted, check):
    frame = fitted("1 AS a, 2.75D AS b, 3 AS c, double('NaN') AS d", "B int, missing date, a string, d decimal(3,1)")
    check(frame)
    check(frame.schema.json())


def test_to_finds_fields_by_name_at_any_depth(fitted, check):
    point, wanted = "named_struct('x', 1, 'y', 'a')", "struct<Y:string,x:long,z:date>"
    frame = fitted(
        f"{point} AS s, array({point}, NULL) AS a, map(1, {point}) AS m",
        f"s {wanted}, a array<{wanted}>, m map<long,{wanted}>",
    )
    check(frame)
    check(frame.schema.json())


def test_to_merges_metadata(spark, check):
    schema = spark.range(1).withMetadata("id", {"unit": "ms"}).schema
    check(spark.range(1).withMetadata("id", {"unit": "s", "owner": "risk"}).to(schema).schema.json())


@pytest.mark.parametrize(
    ("items", "schema"),
    [
        ("'1' AS a", "a int"),
        ("true AS a", "a int"),
        ("nullif(1, 2) AS a", "a int not null"),
        ("1 AS a", "b int not null"),
        ("1 AS a, 2 AS A", "a int"),
    ],
)
def test_to_rejects_what_cannot_fit(fitted, items, schema):
    with pytest.raises(AnalysisException):
        fitted(items, schema)


def test_to_fails_on_overflow(fitted):
    with pytest.raises(Exception, match="overflow"):
        fitted("300 AS a", "a tinyint").collect()


def test_from_csv_and_number_formats(spark, check):
    lines = spark.createDataFrame([("7;$1,200.50",)], "line string")
    cells = lines.select(F.from_csv("line", "id int, price string", {"sep": ";"}).alias("row")).select("row.*")
    check(cells.select(F.to_char("id", F.lit("000")), F.to_number("price", F.lit("$9,999.99"))))
