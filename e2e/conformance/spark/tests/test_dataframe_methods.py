"""Less common methods, self-joins, nullability and row order."""

from datetime import datetime
from decimal import Decimal
from typing import Iterator

import pandas as pd
import pytest
from pyspark.sql import Row, Window
from pyspark.sql import functions as F
from pyspark.sql import types as T
from pyspark.sql.utils import AnalysisException


def test_describe_and_summary(tx, check):
    check(tx.select("qty", "price", "category", "timestamp").describe(), ordered=True)
    check(tx.select("qty").summary("25%", "max"), ordered=True)


def test_statistics(tx, check):
    check([tx.corr("qty", "amount"), tx.stat.cov("qty", "amount"), tx.approxQuantile("amount", [0.0, 0.5, 0.75], 0.0)])


def test_unpivot(tx, check):
    check(tx.unpivot("txn_id", ["qty", "amount"], "metric", "value"))


def test_cube(tx, check):
    check(tx.cube("is_fraud", "category").agg(F.grouping_id(), F.sum("qty")))


def test_intersect_and_offset(tx, events, check):
    check(tx.select("user_id").intersectAll(events.select("user_id")))
    check(tx.select("txn_id").sort(F.desc("txn_id")).offset(8), ordered=True)


def test_union_by_name_matches_fields_of_structs(spark, check):
    left, right = (
        spark.sql("SELECT named_struct('a', 1, 'b', 2) s"),
        spark.sql("SELECT named_struct('b', 3, 'c', 4) s, 5 n"),
    )
    check(left.unionByName(right, allowMissingColumns=True))


def test_to_json_rows(events, check):
    check(events.where("event_id < 3").select("ts", "device").toJSON().collect())


def test_self_join_on_the_same_column(tx, check):
    ids = tx.select("txn_id", "user_id")
    check(ids.join(ids, ids.txn_id == ids.txn_id))


def test_self_join_with_a_renamed_side(tx, check):
    later = tx.select(F.col("txn_id").alias("next_id"), "user_id")
    check(
        tx.join(later, (tx.user_id == later.user_id) & (tx.txn_id + 1 == later.next_id))
        .toDF(*tx.columns, "n", "u")
        .select("txn_id", "n")
    )


def test_column_on_both_sides_of_a_self_join_is_refused(tx):
    large = tx.where("qty > 1")
    with pytest.raises(AnalysisException, match="ambiguous"):
        tx.join(large, tx.txn_id < large.txn_id).collect()


def test_dropping_the_key_of_an_aggregate_joined_back(tx, check):
    rows = tx.select("txn_id", "user_id")
    counts = rows.groupBy("user_id").count()
    check(rows.join(counts, rows.user_id == counts.user_id).drop(counts.user_id))


def test_merged_key_is_still_picked_by_its_frame(tx, users, check):
    check(tx.join(users, "user_id", "left").select(tx.txn_id, users.user_id, users["*"]).select("txn_id", "age"))
    check(tx.join(users, "user_id", "outer").where(users.user_id.isNull()).select("txn_id"))


def test_replaced_column_can_be_filtered_but_not_selected(tx, check):
    doubled = tx.withColumn("qty", tx.qty * 2)
    check(doubled.where(tx.qty == 2).select("txn_id", "qty"))
    with pytest.raises(AnalysisException):
        doubled.select(tx.qty)


def test_names_with_dots(spark, check):
    df = spark.createDataFrame([(1, None)], "`a.b` int, c int")
    check(df.withColumn("d.e", F.col("`a.b`") + 1).fillna(0).withColumnRenamed("a.b", "f").drop("d.e"))


def test_names_of_fields(events, check):
    check(
        events.select(
            events.device.os,
            events["device.os"],
            F.col("device")["os"],
            F.struct(events.device.os, events["device.version"]),
        )
    )


def test_nested_with_field(spark, check):
    df = spark.sql("SELECT named_struct('a', named_struct('b', 1, 'c', 2)) AS s")
    check(df.select(df.s.withField("a.b", F.lit("x")).dropFields("a.c").alias("v")))


def test_python_default_names(tx, events, check):
    w = Window.partitionBy("user_id").orderBy("txn_id")
    check(
        tx.select(
            tx.qty != 1,
            2 * tx.qty,
            2**tx.qty,
            ~tx.is_fraud,
            tx.qty.isin(1, 2),
            tx.merchant.like("a%"),
            tx.merchant.contains("a"),
            tx.merchant.substr(1, 2),
            tx.qty.between(1, 2),
            F.log("amount"),
            F.log(2.0, "amount"),
            F.pow("qty", 2),
            F.negate("qty"),
            F.when(tx.is_fraud, 1),
            F.sum("qty").over(w.rowsBetween(-1, 0)),
            F.trim("merchant"),
            F.ceiling("amount"),
            F.sign("qty"),
            F.to_date("timestamp", "yyyy"),
            F.substring("merchant", 1, 2),
            F.lit(1.0).cast("int"),
        ).columns
    )
    check(
        tx.agg(
            F.first("qty"),
            F.stddev("qty"),
            F.variance("qty"),
            F.sum_distinct("qty"),
            F.product("qty"),
            F.array_agg("qty"),
            F.approx_count_distinct("qty"),
        ).columns
    )


def test_arguments_that_are_constants_or_columns(raw, check):
    check(
        raw.select(
            "id",
            F.lpad("txt", 3, "id").alias("a"),
            F.date_add("date_text", "d").alias("b"),
            F.locate("o", "txt", pos=6).alias("c"),
            F.array_repeat("id", 2).alias("d"),
            F.make_interval(days="d").cast("string").alias("e"),
            F.regexp_replace("txt", F.lit("l"), raw.num_text).alias("f"),
            F.format_string("%s", "id").alias("g"),
            F.element_at(F.create_map(F.lit("id"), "d"), "id").alias("h"),
            F.product("d").over(Window.orderBy("id")).alias("i"),
        )
    )


def test_nullability(spark, check):
    shape = T.StructType(
        [
            T.StructField("n", T.IntegerType(), False),
            T.StructField("s", T.StringType(), False),
            T.StructField("x", T.DoubleType()),
        ]
    )
    df = spark.createDataFrame([(1, "a", None)], shape)
    wide = df.selectExpr(
        "*",
        "n + 1 a",
        "n / 2 b",
        "upper(s) c",
        "coalesce(x, 0) d",
        "array(n) e",
        "struct(n, x) f",
        "map(s, n) g",
        "split(s, ',') h",
        "if(x > 1, 1, 0) i",
        "cast(s as int) j",
        "size(array(x)) k",
        "concat(s, n) l",
        "round(n) m",
        "row_number() over (order by n) o",
        "length(s) p",
        "md5(s) q",
        "regexp_replace(s, 'a', 'b') r",
        "n > 1 t",
        "explode(array(n)) u",
        "trim(s) v",
        "datediff(current_date, date '2024-01-01') w",
    )
    check(wide.schema.jsonValue())
    check(
        [
            field.nullable
            for field in df.groupBy("s").agg(F.count("x"), F.sum("n"), F.collect_list("n")).fillna(0).schema
        ]
    )
    check([field.nullable for field in df.fillna(0).join(df.toDF("n", "t", "y"), "n", "left").schema])


def test_types_print_as_in_pyspark(check):
    shape = (
        T.StructType()
        .add("a", T.MapType(T.StringType(), T.ArrayType(T.DecimalType(5, 2), False)), False)
        .add("b", T.DayTimeIntervalType(1, 2))
    )
    check([repr(shape), shape.json(), shape.simpleString(), repr(T.StructType.fromJson(shape.jsonValue()))])


def test_values_of_other_types_in_a_string_column(spark, check):
    check(
        spark.createDataFrame([(1,), (True,), (1e10,), (Decimal("1.50"),), (float("nan"),)], "s string"), ordered=True
    )
    check(
        spark.createDataFrame(pd.DataFrame({"s": ["a", float("nan"), None], "at": [datetime(2024, 1, 1), None, None]})),
        ordered=True,
    )


def test_rows_are_matched_to_a_schema_by_position(spark, check):
    check(spark.createDataFrame([Row(b="x", a="y")], "a string, b string"))
    check(spark.sparkContext.parallelize([Row("k", "v")(1, 2.5)]).toDF())


def test_show_of_nested_values_and_vertically(events, capsys, check):
    df = events.where("event_id IN (2, 4)").select(
        "nums", "attrs", "device", F.lit("東京\n").alias("text"), F.col("user_id").cast("binary")
    )
    df.show(truncate=8)
    df.show(1, vertical=True)
    df.limit(0).show(vertical=True)
    df.printSchema(1)
    check(capsys.readouterr().out)


def test_order_survives_later_steps(tx, check):
    ordered = tx.orderBy(F.desc("txn_id"))
    check(
        ordered.withColumn("twice", tx.qty * 2).where("qty > 0").select("txn_id", F.explode(F.array("qty", "twice"))),
        ordered=True,
    )
    check(ordered.groupBy("user_id").agg(F.collect_list("txn_id"), F.first("txn_id")))
    check(ordered.dropDuplicates(["user_id"]).select("txn_id"))
    check(
        tx.select("txn_id", F.rank().over(Window.partitionBy("category").orderBy(F.desc("qty"))).alias("n")),
        ordered=True,
    )


def test_long_chain_of_steps(tx, check):
    df = tx.select("txn_id", F.col("qty").alias("c0"), "amount").drop("amount")
    for n in range(60):
        df = df.withColumn(f"c{n + 1}", F.col(f"c{n}") + F.udf(lambda: 1, "int")() if n == 3 else F.col(f"c{n}") + 1)
    check(df.where("amount > 20").select("txn_id", "c60"))


def test_pandas_udf_kinds(events, check):
    @F.pandas_udf("long")
    def lengths(batches: Iterator[pd.Series]) -> Iterator[pd.Series]:
        for batch in batches:
            yield batch.str.len()

    @F.pandas_udf("hour int, os string")
    def parts(at: pd.Series, device: pd.DataFrame) -> pd.DataFrame:
        return pd.DataFrame({"hour": at.dt.hour, "os": device["os"]})

    @F.pandas_udf("double")
    def middle(ids: pd.Series) -> float:
        return ids.median()

    check(
        events.select(
            "event_id",
            lengths("url").alias("a"),
            parts("ts", "device").alias("b"),
            middle("event_id").over(Window.partitionBy("user_id")).alias("c"),
        )
    )


def test_apply_in_pandas_with_key_and_map_in_pandas(tx, check):
    check(
        tx.groupBy("user_id").applyInPandas(
            lambda key, rows: pd.DataFrame([(*key, len(rows))]), "user_id string, n long"
        )
    )
    check(tx.select("txn_id").mapInPandas(lambda batches: (batch[batch.txn_id > 8] for batch in batches), "txn_id int"))


def test_udf_in_a_join_and_a_group(tx, users, check):
    last = F.udf(lambda text: text and text[-1])
    check(tx.join(users, last(tx.user_id) == last(users.user_id)).groupBy(last(users.user_id).alias("k")).count())


def test_pandas_with_arrow_turned_on(spark, check):
    frame = pd.DataFrame({"n": pd.Series([1, 2], dtype="int32"), "x": [1.0, None], "tags": [["a"], None]})
    spark.conf.set("spark.sql.execution.arrow.pyspark.enabled", True)
    try:
        check(spark.createDataFrame(frame))
        check(spark.createDataFrame(frame, "a double, b long, c array<string>"))
        check([type(cell).__name__ for cell in spark.sql("SELECT array(1), struct(1)").toPandas().iloc[0]])
    finally:
        spark.conf.unset("spark.sql.execution.arrow.pyspark.enabled")
