from __future__ import annotations

import functools
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from pyspark.errors import missing_attribute

if TYPE_CHECKING:
    from pyspark.sql import DataFrame


class RDD:
    """Items in one partition, computed when an action asks for them."""

    def __init__(self, compute: Callable[[], Iterable[Any]]) -> None:
        self._compute = compute

    def __getattr__(self, name: str) -> Any:
        raise missing_attribute(self, name)

    def mapPartitions(self, f: Callable[[Iterable[Any]], Iterable[Any]]) -> RDD:
        return RDD(lambda: f(iter(self._compute())))

    def map(self, f: Callable[[Any], Any]) -> RDD:
        return self.mapPartitions(lambda items: (f(item) for item in items))

    def flatMap(self, f: Callable[[Any], Iterable[Any]]) -> RDD:
        return self.mapPartitions(lambda items: (part for item in items for part in f(item)))

    def filter(self, f: Callable[[Any], bool]) -> RDD:
        return self.mapPartitions(lambda items: (item for item in items if f(item)))

    def collect(self) -> list[Any]:
        return list(self._compute())

    def count(self) -> int:
        return len(self.collect())

    def isEmpty(self) -> bool:
        return not self.collect()

    def take(self, num: int) -> list[Any]:
        return self.collect()[:num]

    def first(self) -> Any:
        for item in self._compute():
            return item
        raise ValueError("RDD is empty")

    def reduce(self, f: Callable[[Any, Any], Any]) -> Any:
        return functools.reduce(f, self._compute())

    def getNumPartitions(self) -> int:
        return 1

    def toDF(self, schema: Any = None) -> DataFrame:
        from pyspark.sql import SparkSession

        return SparkSession.active().createDataFrame(self, schema)
