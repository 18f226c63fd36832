"""Which results Spark marks as nullable."""

import pytest

DAY = "DATE'2024-02-29'"
CLOCK = "TIMESTAMP_NTZ'2024-02-29 10:00:00'"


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


@pytest.mark.parametrize(
    "query",
    [
        "SELECT to_binary('abc', 'utf-8'), to_binary('abc', 'base64'), to_binary('ab'), try_to_binary('a', 'utf-8')",
        "SELECT locate('a', 'b', NULL), locate(NULL, 'b'), to_char(1, '9'), to_number('1', '9'), from_csv('1', 'a int')",
        "SELECT array_append(array(1), 2), array_append(array(1), NULL), array_prepend(array(1), 2)",
        "SELECT array_append(array(array(1)), array(2)), array_append(array(array(1)), array(2, NULL))",
        "SELECT array_append(array(array(1, NULL)), array(2)), array_append(array(array(1)), NULL)",
        "SELECT array_append(array(array(1)), array(2L)), array_append(array(array(1L)), array(2, NULL))",
        "SELECT array_append(array(struct(1 AS a)), struct(int(NULL) AS a)), array_append(array(map(1, 1)), map(2, NULL))",
        "SELECT array_append(array(map(1, 1)), map(2, int(NULL))), array_append(array(1), 2L), array_append(array(), 1)",
        "SELECT array_append(array(array(1)), a), array_append(array(a), array(2)) FROM VALUES array(1), NULL AS t(a)",
        "SELECT array_append(array(array(1)), array(2L, NULL)), array_remove(array(array(1)), array(2L, NULL))",
        "SELECT array_prepend(array(array(1)), array(2)), array_prepend(array(array(1)), array(2, NULL))",
        "SELECT array_prepend(array(array(1, NULL)), array(2)), array_prepend(array(array(1L)), array(2))",
        "SELECT array_insert(array(array(1)), 1, array(2)), array_insert(array(array(1)), 1, array(2, NULL))",
        "SELECT array_remove(array(array(1)), array(2, NULL)), array_remove(array(array(1L)), array(2, NULL))",
        "SELECT try_cast(1 AS bigint), try_cast(1 AS tinyint), try_cast(1 AS string), try_cast(1 AS decimal(20, 2))",
        "SELECT try_cast(1.5 AS double), try_cast(1BD AS bigint), try_cast(1L AS timestamp), try_cast('a' AS binary)",
        f"SELECT try_cast({DAY} AS timestamp_ntz), try_cast(array(1) AS array<long>), try_cast(array(1) AS array<byte>)",
        f"SELECT date({CLOCK}), year({CLOCK}), to_date({CLOCK}), last_day({CLOCK}), date_add({CLOCK}, 1)",
        "SELECT array_size(array(0)), extract(DOY FROM '2024-03-01'), datepart('SECOND', '2024-03-01')",
        f"SELECT extract(YEAR FROM {CLOCK}), extract(HOUR FROM {CLOCK}), extract(HOUR FROM {DAY}), hour('2024-03-01')",
        "SELECT equal_null(b, 1.0), b <=> 0, 1D <=> b, b <=> 2 FROM VALUES (true), (NULL) AS t(b)",
        "SELECT named_struct('a', 1, 'b', array(1)) UNION ALL SELECT named_struct('a', int(NULL), 'b', array(1, NULL))",
        "SELECT * FROM (SELECT array(1) AS x, array(NULL, 1) AS y) UNPIVOT (v FOR k IN (x, y))",
        "SELECT * FROM (SELECT array(1L) AS x, array(NULL, 1) AS y) UNPIVOT (v FOR k IN (x, y))",
    ],
    ids=lambda query: query[7:70],
)
def test_parts_that_are_nullable(spark, check, query):
    check([[field.nullable, field.dataType.json()] for field in spark.sql(query).schema])
