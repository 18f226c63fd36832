"""RDDs as plain Python: nothing here reaches the database."""

from __future__ import annotations

import functools
import operator
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from copy import deepcopy
from itertools import chain, islice, product
from typing import TYPE_CHECKING, Any

from pyspark.errors import missing_attribute, refusal

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

Function = Callable[..., Any]


class ResultIterable(list[Any]):
    """The values of one key."""

    @property
    def data(self) -> list[Any]:
        return list(self)


class RDD:
    """Partitions that are computed when an action asks for them.

    `is_placed` says that they are those that Spark would have. After a shuffle, or from a DataFrame, there is just one.
    """

    def __init__(self, *partitions: Callable[[], Iterable[Any]], is_placed: bool = False) -> None:
        self._partitions = partitions
        self._is_placed = is_placed

    def __class_getitem__(cls, item: object) -> type[RDD]:
        return cls

    def __getattr__(self, name: str) -> Any:
        __tracebackhide__ = True
        raise missing_attribute(self, name)

    def _each_partition(self, f: Callable[[int, Iterator[Any]], Iterable[Any]]) -> RDD:
        def compute(index: int) -> Iterable[Any]:
            return f(index, iter(self._partitions[index]()))

        return RDD(*(functools.partial(compute, i) for i in range(len(self._partitions))), is_placed=self._is_placed)

    def _placed(self, method: str) -> RDD:
        __tracebackhide__ = True
        if not self._is_placed:
            raise refusal(f"{method}() after a shuffle or on a DataFrame's RDD", "Only Spark knows those partitions.")
        return self

    # Item by item

    def mapPartitions(self, f: Function, preservesPartitioning: bool = False) -> RDD:
        return self._each_partition(lambda _, items: f(items))

    def mapPartitionsWithIndex(self, f: Function, preservesPartitioning: bool = False) -> RDD:
        return self._placed("mapPartitionsWithIndex")._each_partition(f)

    def glom(self) -> RDD:
        return self._placed("glom").mapPartitions(lambda items: [list(items)])

    def getNumPartitions(self) -> int:
        return len(self._placed("getNumPartitions")._partitions)

    def flatMap(self, f: Function, preservesPartitioning: bool = False) -> RDD:
        return self.mapPartitions(lambda items: (part for item in items for part in f(item)))

    def map(self, f: Function, preservesPartitioning: bool = False) -> RDD:
        return self.flatMap(lambda item: [f(item)])

    def filter(self, f: Function) -> RDD:
        return self.flatMap(lambda item: [item] if f(item) else [])

    def keyBy(self, f: Function) -> RDD:
        return self.map(lambda item: (f(item), item))

    def keys(self) -> RDD:
        return self.map(operator.itemgetter(0))

    def values(self) -> RDD:
        return self.map(operator.itemgetter(1))

    def mapValues(self, f: Function) -> RDD:
        return self.map(lambda pair: (pair[0], f(pair[1])))

    def flatMapValues(self, f: Function) -> RDD:
        return self.flatMap(lambda pair: ((pair[0], value) for value in f(pair[1])))

    def union(self, other: RDD) -> RDD:
        return RDD(*self._partitions, *other._partitions, is_placed=self._is_placed and other._is_placed)

    __add__ = union

    def cache(self, *args: object, **kwargs: object) -> RDD:
        return self

    persist = unpersist = cache

    # Across partitions

    def repartition(self, numPartitions: int, shuffle: bool = True) -> RDD:
        return RDD(self.toLocalIterator)

    coalesce = repartition

    def zipWithIndex(self) -> RDD:
        return RDD(lambda: ((item, index) for index, item in enumerate(self.toLocalIterator())))

    def cartesian(self, other: RDD) -> RDD:
        return RDD(lambda: product(self.collect(), other.collect()))

    def distinct(self, numPartitions: int | None = None) -> RDD:
        return RDD(lambda: dict.fromkeys(self.collect()))

    def intersection(self, other: RDD) -> RDD:
        return self.distinct().keyBy(lambda item: item).join(other.distinct().keyBy(lambda item: item)).keys()

    def subtract(self, other: RDD, numPartitions: int | None = None) -> RDD:
        groups = self.keyBy(lambda item: item).cogroup(other.keyBy(lambda item: item))
        return groups.values().flatMap(lambda sides: [] if sides[1] else sides[0])

    def sortBy(self, keyfunc: Function, ascending: bool = True, numPartitions: int | None = None) -> RDD:
        return RDD(lambda: sorted(self.collect(), key=keyfunc, reverse=not ascending))

    def sortByKey(self, ascending: bool = True, numPartitions: int | None = None) -> RDD:
        return self.sortBy(operator.itemgetter(0), ascending)

    def cogroup(self, other: RDD, numPartitions: int | None = None) -> RDD:
        return RDD(lambda: _groups(self, other).items())

    def groupByKey(self, numPartitions: int | None = None) -> RDD:
        return RDD(lambda: _groups(self).items()).mapValues(operator.itemgetter(0))

    def groupBy(self, f: Function, numPartitions: int | None = None) -> RDD:
        return self.keyBy(f).groupByKey()

    def combineByKey(
        self, createCombiner: Function, mergeValue: Function, mergeCombiners: Function, numPartitions: int | None = None
    ) -> RDD:
        def combine(pairs: Iterator[Any]) -> Iterable[Any]:
            combined: dict[Any, Any] = {}
            for key, value in pairs:
                combined[key] = mergeValue(combined[key], value) if key in combined else createCombiner(value)
            return combined.items()

        return self.mapPartitions(combine).groupByKey().mapValues(functools.partial(functools.reduce, mergeCombiners))

    def reduceByKey(self, func: Function, numPartitions: int | None = None) -> RDD:
        return self.combineByKey(lambda value: value, func, func)

    def aggregateByKey(
        self, zeroValue: Any, seqFunc: Function, combFunc: Function, numPartitions: int | None = None
    ) -> RDD:
        return self.combineByKey(lambda value: seqFunc(deepcopy(zeroValue), value), seqFunc, combFunc)

    def foldByKey(self, zeroValue: Any, func: Function, numPartitions: int | None = None) -> RDD:
        return self.aggregateByKey(zeroValue, func, func)

    def _join(self, other: RDD, no_left: list[None], no_right: list[None]) -> RDD:
        return self.cogroup(other).flatMapValues(lambda sides: product(sides[0] or no_left, sides[1] or no_right))

    def join(self, other: RDD, numPartitions: int | None = None) -> RDD:
        return self._join(other, [], [])

    def leftOuterJoin(self, other: RDD, numPartitions: int | None = None) -> RDD:
        return self._join(other, [], [None])

    def rightOuterJoin(self, other: RDD, numPartitions: int | None = None) -> RDD:
        return self._join(other, [None], [])

    def fullOuterJoin(self, other: RDD, numPartitions: int | None = None) -> RDD:
        return self._join(other, [None], [None])

    # Actions

    def toLocalIterator(self) -> Iterator[Any]:
        return chain.from_iterable(partition() for partition in self._partitions)

    def collect(self) -> list[Any]:
        return list(self.toLocalIterator())

    def collectAsMap(self) -> dict[Any, Any]:
        return dict(self.collect())

    def foreach(self, f: Function) -> None:
        self.map(f).collect()

    def foreachPartition(self, f: Function) -> None:
        self.mapPartitions(lambda items: f(items) or []).collect()

    def take(self, num: int) -> list[Any]:
        return list(islice(self.toLocalIterator(), num))

    def takeOrdered(self, num: int, key: Function | None = None) -> list[Any]:
        return sorted(self.collect(), key=key)[:num]

    def top(self, num: int, key: Function | None = None) -> list[Any]:
        return sorted(self.collect(), key=key, reverse=True)[:num]

    def first(self) -> Any:
        for item in self.toLocalIterator():
            return item
        raise ValueError("RDD is empty")

    def isEmpty(self) -> bool:
        return not self.take(1)

    def lookup(self, key: Any) -> list[Any]:
        return self.filter(lambda pair: pair[0] == key).values().collect()

    def count(self) -> int:
        return len(self.collect())

    def countByValue(self) -> dict[Any, int]:
        return defaultdict(int, self.groupBy(lambda item: item).mapValues(len).collect())

    def countByKey(self) -> dict[Any, int]:
        return self.keys().countByValue()

    def reduce(self, f: Function) -> Any:
        parts = self.mapPartitions(lambda items: [functools.reduce(f, items, first) for first in islice(items, 1)])
        if not (results := parts.collect()):
            raise ValueError("Can not reduce() empty RDD")
        return functools.reduce(f, results)

    def aggregate(self, zeroValue: Any, seqOp: Function, combOp: Function) -> Any:
        parts = self.mapPartitions(lambda items: [functools.reduce(seqOp, items, deepcopy(zeroValue))])
        return functools.reduce(combOp, parts.collect(), zeroValue)

    def fold(self, zeroValue: Any, op: Function) -> Any:
        return self.aggregate(zeroValue, op, op)

    def sum(self) -> Any:
        return self.fold(0, operator.add)

    def min(self, key: Function | None = None) -> Any:
        return self.reduce(functools.partial(min, key=key))

    def max(self, key: Function | None = None) -> Any:
        return self.reduce(functools.partial(max, key=key))

    def mean(self) -> float:
        items = self.collect()
        return float(sum(items) / len(items)) if items else 0.0

    def toDF(self, schema: Any = None, sampleRatio: float | None = None) -> DataFrame:
        __tracebackhide__ = True
        from pyspark.sql import SparkSession

        return SparkSession.active().createDataFrame(self, schema, sampleRatio)


def _groups(*sides: RDD) -> dict[Any, tuple[ResultIterable, ...]]:
    groups: dict[Any, tuple[ResultIterable, ...]] = defaultdict(lambda: tuple(ResultIterable() for _ in sides))
    for index, side in enumerate(sides):
        for key, value in side.toLocalIterator():
            groups[key][index].append(value)
    return groups
