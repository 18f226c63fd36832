"""What is ours and not Spark's: messages, refusals, additions to its SQL, and what the other front ends rely on."""

import gc
import sys
from datetime import datetime

import pytest

from pyspark.errors import AnalysisException, ParseException, PythonException, UnsupportedOperationException
from pyspark.sql import functions as F


@pytest.fixture
def spark(tecton_pytest_spark_session):
    rows = [("u1", 5.0), ("u1", 7.0), ("u2", 1.0)]
    tecton_pytest_spark_session.createDataFrame(rows, "user_id string, amount double").createOrReplaceTempView("spend")
    return tecton_pytest_spark_session


def values(frame):
    return [tuple(row) for row in frame.collect()]


def test_sql_runs_without_pandas(spark):
    assert values(spark.sql("SELECT sum(amount) FROM spend")) == [(13.0,)]
    assert "pandas" not in sys.modules


@pytest.mark.parametrize(
    ("query", "error", "marked", "ending"),
    [
        (
            "SELECT 1,\n  amonut + 1 FROM spend",
            AnalysisException,
            "amonut",
            'Did you mean "amount"? The columns are: user_id, amount.',
        ),
        ("SELECT * FROM spent", AnalysisException, "spent", "The tables are: spend."),
        ("SELECT uper(user_id) FROM spend", AnalysisException, "uper", "Did you mean upper()?"),
        (
            "SELECT s.user_id, max(amount) FROM spend s",
            AnalysisException,
            "s.user_id",
            "Group by it, or wrap it in first().",
        ),
        ("SELECT size(amount) FROM spend", AnalysisException, "size", "Give it an array or a map."),
        ("SELECT amount, FROM spend", ParseException, ",", "Remove the comma."),
        ("SELECT max(amount FROM spend", ParseException, "FROM", "Expected )."),
        (
            "CREATE TEMP VIEW v AS SELECT nope FROM spend",
            AnalysisException,
            "nope",
            "The columns are: user_id, amount.",
        ),
    ],
)
def test_an_error_marks_its_place_in_the_sql_and_ends_with_the_remedy(spark, query, error, marked, ending):
    with pytest.raises(error) as raised:
        spark.sql(query)
    text, start, end = raised.value.sql_position
    assert (text, text[start:end]) == (query, marked)
    assert str(raised.value).endswith(ending)


def test_an_error_in_an_expression_marks_that_text(spark):
    with pytest.raises(AnalysisException) as raised:
        spark.table("spend").select(F.expr("amount + 1"), F.expr("2 * total"))
    assert raised.value.sql_position == ("2 * total", 4, 9)


@pytest.mark.parametrize(
    "query",
    [
        "SELECT rand(7)",
        "SELECT sum(CAST(repeat('9', 38) AS decimal(38, 0)) - CAST(id AS decimal(1, 0))) FROM range(3)",
        "SELECT count(*) OVER (ORDER BY n RANGE 1 PRECEDING) FROM VALUES (-2147483648), (0) AS t(n)",
        "SELECT count(*) OVER (ORDER BY n DESC RANGE 1 PRECEDING) FROM VALUES (2147483647), (0) AS t(n)",
        "SELECT count(*) OVER (ORDER BY n RANGE 1 PRECEDING) FROM VALUES (0.25) AS t(n)",
        "SELECT string(timestamp(double('1e300')))",
        "SELECT '2024-01-01' + make_dt_interval(int(id)) FROM range(2)",
        "SELECT string(1.5 - id) + INTERVAL 90 MINUTES FROM range(2)",
        "SELECT double(float(id + 16777217)) FROM range(1)",
        "SELECT f / 2 FROM (SELECT CAST(id + 16777217 AS float) AS f FROM range(1))",
        "SELECT aggregate(array(1, NULL), array(0), (seen, x) -> concat(seen, array(x)))",
        "SELECT aggregate(array(1, NULL), named_struct('sum', 0), (total, x) -> named_struct('sum', total.sum + x))",
        "SELECT aggregate(array(1, NULL), map('last', 0), (total, x) -> map('last', x))",
        "SELECT (SELECT count(*) FROM spend i WHERE i.user_id = o.user_id AND i.amount > NULL) FROM spend o",
        "SELECT id FROM range(2) WHERE id IN (SELECT map(id, 1)[id] FROM range(2))",
        """SELECT from_json('{"a": "20240203"}', 'a DATE')""",
        "SELECT try_to_number('12', '.9')",
        "SELECT from_csv('x', 'a INT, _corrupt_record STRING')",
        "SELECT from_json('x', 'a INT, _corrupt_record STRING')",
        """SELECT from_csv('"a"b,c', 'a STRING')""",
        "SELECT 'a' RLIKE 'a*+'",
        "SELECT '${x}'",
        "SELECT * FROM spend TABLESAMPLE (50 PERCENT)",
        "SELECT approx_count_distinct(id) FROM range(1000)",
        "SELECT percentile_approx(id, 0.5) FROM range(6000)",
        "SELECT from_json('{}', 'a INT', map('allowComments', 'true'))",
    ],
)
def test_what_might_differ_from_spark_is_refused(spark, query):
    with pytest.raises(UnsupportedOperationException, match="cannot run here"):
        spark.sql(query).collect()


def test_a_function_of_duckdb_is_not_reachable(spark):
    with pytest.raises(AnalysisException, match="not a function that can run here"):
        spark.sql("SELECT list_sum(array(1))")


def test_a_setting_that_would_change_results_is_refused(spark):
    with pytest.raises(UnsupportedOperationException, match="Leave it at false"):
        spark.conf.set("spark.sql.ansi.enabled", "true")


def test_databricks_casts_and_qualify_are_accepted(spark):
    latest = "QUALIFY row_number() OVER (PARTITION BY user_id ORDER BY amount DESC) = 1"
    query = f"SELECT user_id, amount::int + 1, '1.25'::decimal(2, 1)::string FROM spend {latest}"
    assert values(spark.sql(query)) == [("u1", 8, "1.3"), ("u2", 2, "1.3")]
    assert values(spark.sql("SELECT amount, rank() OVER (ORDER BY amount) AS n FROM spend QUALIFY n = 2")) == [(5.0, 2)]


def test_databricks_star_except_is_accepted(spark):
    assert spark.sql("SELECT * EXCEPT (User_Id), 1 AS one FROM spend").columns == ["amount", "one"]


def test_quotes_in_names_and_values_stay_text(spark):
    name, text = 'a"; DROP TABLE t; --', "'); SELECT 1 --\\"
    frame = spark.createDataFrame([(text,)], [name]).select(F.struct(name, F.lit(text).alias(text)).alias(name))
    assert frame.first().asDict(True) == {name: {name: text, text: text}}


def test_a_random_value_is_drawn_once_for_each_row(spark):
    draws = (
        spark.range(200)
        .select(F.rand().alias("r"))
        .select("r", F.col("r").alias("again"), F.nullif(F.floor(F.rand() * 2), F.lit(0)))
    )
    rows = values(draws)
    assert all(r == again for r, again, _ in rows)
    assert {coin for _, _, coin in rows} == {None, 1}


def test_the_current_time_is_pythons(spark, monkeypatch):
    monkeypatch.setattr("time.time_ns", lambda: 86_400 * 10**9)
    assert values(spark.sql("SELECT current_timestamp()")) == [(datetime(1970, 1, 2),)]


def test_a_udf_that_raises_keeps_its_cause(spark):
    with pytest.raises(PythonException, match="ZeroDivisionError") as raised:
        spark.range(1).select(F.udf(lambda n: 1 / n)("id")).collect()
    assert isinstance(raised.value.__cause__, ZeroDivisionError)


def test_a_frame_keeps_alive_what_it_reads(spark):
    relation = spark.sql("SELECT amount FROM spend ORDER BY amount DESC")._to_relation("sorted")
    spark._from_relation(relation).createOrReplaceTempView("kept")
    frame = spark.sql("SELECT * FROM kept").select(F.udf(lambda x: x + 1, "double")("amount"))
    spark.catalog.dropTempView("kept")
    del relation
    gc.collect()
    spark.createDataFrame([(1,)])
    assert frame._last_sql() is None
    assert values(frame) == [(8.0,), (6.0,), (2.0,)]
    assert "sorted_" in frame._last_sql()


def test_the_sql_of_a_chain_grows_in_step_with_it(spark):
    def sql_length(steps):
        frame = spark.range(1)
        for _ in range(steps):
            frame = frame.withColumn("id", F.col("id") + F.col("id") % 1 + 1)
        assert values(frame) == [(steps,)]
        return len(frame._last_sql())

    assert sql_length(200) < 15 * sql_length(20)


@pytest.mark.parametrize(
    ("step", "ids"),
    [
        (lambda frame: frame, range(5000)),
        (lambda frame: frame.where("id % 2 = 1"), range(1, 5000, 2)),
        (lambda frame: frame.withColumn("rank", F.expr("rank() OVER (ORDER BY id DESC)")), range(4999, -1, -1)),
        (lambda frame: frame.withColumn("copy", F.expr("explode(array(1, 2))")), sorted([*range(5000)] * 2)),
    ],
    ids=["nothing", "filter", "window", "explode"],
)
def test_a_long_chain_keeps_each_row_together(spark, step, ids):
    frame = spark.range(5000).withColumn("c0", F.array("id"))
    for n in range(1, 76):
        frame = (step(frame) if n == 30 else frame).withColumn(f"c{n}", F.col(f"c{n - 1}"))
    assert frame.select("id", "c1", "c40", "c75").collect() == [(n, [n], [n], [n]) for n in ids]


def test_calls_that_use_an_argument_twice_can_be_nested_deeply(spark):
    number = F.col("id")
    for step in range(25):
        number = F.pmod(F.nullif(number + step, F.lit(-1)), F.lit(97))
    assert values(spark.range(1).select(number)) == [(sum(range(25)) % 97,)]


def test_a_long_sum_of_integers_wraps_as_each_step_would(spark):
    frame = spark.range(2**31 - 1, 2**31).select(F.col("id").cast("int"))
    total = sum([frame.id * frame.id] + [frame.id] * 299)
    assert values(frame.select(total.alias("total"))) == [
        (((2**31 - 1) ** 2 + 299 * (2**31 - 1) + 2**31) % 2**32 - 2**31,)
    ]


def test_a_chain_of_450_operators_runs(spark):
    flags = [F.when(F.col("id") > n, 1).otherwise(0) for n in range(450)]
    assert values(spark.range(5, 1000, 990).select(sum(flags))) == [(5,), (450,)]
    assert values(spark.range(5).where(" OR ".join(f"id = {n}" for n in range(4, 454)))) == [(4,)]


def test_sql_can_nest_a_hundred_calls(spark):
    nested = "".join(f"if(id = {n}, {-n}, " for n in range(100)) + "id" + ")" * 100
    assert values(spark.range(99, 101).selectExpr(nested)) == [(-99,), (100,)]


@pytest.mark.parametrize(
    "make",
    [
        lambda: sum([F.col("id")] * 501),
        lambda: sum([F.col("id")] * 4000),
        lambda: F.expr("(" * 3000 + "id" + ")" * 3000),
        lambda: F.expr("NOT " * 3000 + "true"),
    ],
)
def test_a_deeper_expression_is_refused(spark, make):
    with pytest.raises(UnsupportedOperationException, match="nested this deeply"):
        spark.range(1).select(make())


def test_pmod_of_wide_decimals_keeps_every_place(spark):
    query = "SELECT string(pmod('-0.0000000001'::decimal(38, 10), 1.5::decimal(38, 10)))"
    assert values(spark.sql(query)) == [("1.4999999999",)]
