from operator import add

import pytest

from pyspark import Row, SparkConf, SparkContext, SQLContext
from pyspark.sql import SparkSession

PAIRS = [("a", 1), ("b", 2), ("a", 3)]
OTHERS = [("a", "x"), ("c", "y")]


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_every_way_in_leads_to_one_context(spark, sc):
    assert SparkContext.getOrCreate(SparkConf().setAppName("other")) is sc
    assert SparkSession.builder.getOrCreate().sparkContext is sc
    assert sc.master == sc.getConf().get("spark.master") == "local[1]"
    assert SQLContext(sc).sql("SELECT 1 AS n").collect() == [Row(n=1)]


def test_rows_go_to_a_frame_and_back(spark, sc):
    frame = spark.createDataFrame(sc.parallelize([Row(name="a", n=1), Row(name="b", n=None)]))
    assert frame.dtypes == [("name", "string"), ("n", "bigint")]
    assert frame.rdd.map(lambda row: (row.name * 2,)).toDF(["twice"]).collect() == [Row(twice="aa"), Row(twice="bb")]


@pytest.mark.parametrize(
    ("items", "slices", "partitions"),
    [
        ([1, 2, 3, 4, 5], 2, [[1, 2], [3, 4, 5]]),
        ([1, 2, 3, 4, 5, 6, 7, 8], 3, [[1, 2], [3, 4], [5, 6, 7, 8]]),
        (range(8), 3, [[0, 1], [2, 3, 4], [5, 6, 7]]),
        ([1], 3, [[], [], [1]]),
        ([], None, [[]]),
    ],
)
def test_a_list_is_shared_out_in_batches(sc, items, slices, partitions):
    assert sc.parallelize(items, slices).glom().collect() == partitions


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda a, b: a.filter(lambda pair: pair[1] > 1).flatMap(lambda pair: pair[0] * 2), ["a", "a", "b", "b"]),
        (lambda a, b: a.reduceByKey(add), [("a", 4), ("b", 2)]),
        (lambda a, b: a.groupByKey().mapValues(sorted), [("a", [1, 3]), ("b", [2])]),
        (lambda a, b: a.foldByKey(10, add), [("a", 24), ("b", 12)]),
        (lambda a, b: a.keys().distinct(), ["a", "b"]),
        (lambda a, b: a.keys().subtract(b.keys()), ["b"]),
        (lambda a, b: a.keys().intersection(b.keys()), ["a"]),
        (lambda a, b: a.join(b), [("a", (1, "x")), ("a", (3, "x"))]),
        (lambda a, b: a.fullOuterJoin(b), [("a", (1, "x")), ("a", (3, "x")), ("b", (2, None)), ("c", (None, "y"))]),
        (lambda a, b: a.values().zipWithIndex(), [(1, 0), (2, 1), (3, 2)]),
        (lambda a, b: (a + b).mapPartitions(lambda items: [len(list(items))]), [1, 2, 2]),
    ],
)
def test_transformations(sc, change, expected):
    assert sorted(change(sc.parallelize(PAIRS, 2), sc.parallelize(OTHERS)).collect()) == expected


def test_actions(sc):
    numbers = sc.parallelize([3, 1, 2, 2], 2)
    assert (numbers.sum(), numbers.min(), numbers.max(lambda n: -n), numbers.mean()) == (8, 1, 1, 2)
    assert (numbers.first(), numbers.top(2), numbers.takeOrdered(1)) == (3, [3, 2], [1])
    assert numbers.sortBy(lambda n: n, ascending=False).collect() == [3, 2, 2, 1]
    assert numbers.countByValue() == {1: 1, 2: 2, 3: 1}
    assert numbers.reduce(lambda a, b: a - b) == 2
    assert numbers.fold(10, add) == 38
    with pytest.raises(ValueError):
        sc.emptyRDD().reduce(add)


def test_a_function_gets_its_own_copy_of_an_item(sc):
    popped = sc.parallelize([[1, 2]]).map(lambda item: item.pop())
    assert [popped.collect(), popped.collect()] == [[2], [2]]


def test_shared_variables(sc):
    rates, total = sc.broadcast({"a": 2, "b": 5}), sc.accumulator(0)
    sc.parallelize(PAIRS).foreach(lambda pair: total.add(rates.value[pair[0]] * pair[1]))
    assert total.value == 18


def test_json_is_read_from_an_rdd_of_text(spark, sc):
    assert spark.read.json(sc.parallelize(['{"a": 1}', '{"a": 2}'])).collect() == [Row(a=1), Row(a=2)]
