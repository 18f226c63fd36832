"""Choosing rows at random, and columns by a pattern."""

from pyspark.sql import functions as F


def test_a_row_gets_the_same_draws_each_time(spark):
    drawn = spark.range(50).select("id", F.rand(), F.randn(), F.expr("uuid()"), F.shuffle(F.sequence(F.lit(0), "id")))
    rows = drawn.collect()
    assert drawn.collect() == rows
    assert [len({str(row[place]) for row in rows}) for place in range(5)] == [50] * 5


def test_sample_keeps_the_same_rows_each_time(spark):
    half = spark.range(2000).sample(0.5)
    assert 800 < half.count() < 1200
    assert half.collect() == half.collect()


def test_random_split_puts_each_row_in_one_part(spark):
    small, large = spark.range(2000).randomSplit([1.0, 3.0])
    assert 300 < small.count() < 700
    assert sorted(small.collect() + large.collect()) == [(n,) for n in range(2000)]


def test_col_regex(tx, check):
    check(tx.select(tx.colRegex("`.*_ID`"), tx.colRegex("qty")))


def test_is_cached(spark, check):
    frame = spark.range(3)
    check([frame.is_cached, frame.cache().is_cached, frame.unpersist().is_cached])


def test_cross_join_keeps_the_order_of_its_left_side(spark, check):
    check(spark.range(2).crossJoin(spark.range(3).toDF("n").hint("broadcast")), ordered=True)


def test_with_column_keeps_the_metadata_of_an_alias(spark, check):
    check(spark.range(1).withColumn("n", F.lit(1).alias("m", metadata={"unit": "s"})).schema.json())


def test_default_names(events, check):
    check(events.select(F.col("event_id").cast("long").cast("string"), F.map_contains_key("attrs", "a")))
