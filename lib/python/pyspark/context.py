from __future__ import annotations

from collections.abc import Iterable
from copy import deepcopy
from functools import partial
from typing import Any, ClassVar

import pyspark
from pyspark._jvm import JavaContext, JavaName
from pyspark.accumulators import Accumulator
from pyspark.broadcast import Broadcast
from pyspark.conf import SparkConf
from pyspark.errors import missing_attribute
from pyspark.rdd import RDD

# PySpark sends a list to the JVM in batches of at most this size, and it is the batches that are shared out.
_LARGEST_BATCH = 1024


class SparkContext:
    defaultParallelism = 1
    _active_spark_context: ClassVar[SparkContext | None] = None

    def __init__(self, master: str | None = None, appName: str | None = None, *, conf: SparkConf | None = None) -> None:
        """A second context takes the place of the first, as a script is imported again after each edit."""
        from pyspark.sql.conf import RuntimeConfig

        self._conf = SparkConf().setAll(conf.getAll() if conf else [])
        # A context with a refused setting must not become the one that every later session is built on.
        for key, value in self._conf.getAll():
            RuntimeConfig().set(key, value)
        self.master = master or self._conf.get("spark.master") or "local[1]"
        self.appName = appName or self._conf.get("spark.app.name") or "pyspark-shell"
        self._conf.setMaster(self.master).setAppName(self.appName)
        self.version = pyspark.__version__
        self.applicationId = "local-0"
        self._jvm = JavaName()
        self._jsc = JavaContext()
        SparkContext._active_spark_context = self

    @classmethod
    def getOrCreate(cls, conf: SparkConf | None = None) -> SparkContext:
        return cls._active_spark_context or cls(conf=conf)

    def getConf(self) -> SparkConf:
        return SparkConf().setAll(self._conf.getAll())

    def parallelize(self, c: Iterable[Any], numSlices: int | None = None) -> RDD:
        count = numSlices or self.defaultParallelism
        items = deepcopy(list(c))
        batch = 1 if isinstance(c, range) else max(1, min(len(items) // count, _LARGEST_BATCH))
        batches = -(-len(items) // batch)
        edges = [index * batches // count * batch for index in range(count + 1)]
        # Each run gets a copy, as an executor does, so a function may change its argument.
        return RDD(*(partial(deepcopy, items[edges[i] : edges[i + 1]]) for i in range(count)), is_placed=True)

    def range(self, start: int, end: int | None = None, step: int = 1, numSlices: int | None = None) -> RDD:
        return self.parallelize(range(0, start, step) if end is None else range(start, end, step), numSlices)

    def emptyRDD(self) -> RDD:
        return RDD(is_placed=True)

    def union(self, rdds: list[RDD]) -> RDD:
        return sum(rdds, self.emptyRDD())

    def broadcast(self, value: Any) -> Broadcast:
        return Broadcast(value)

    def accumulator(self, value: float) -> Accumulator:
        return Accumulator(value)

    def setLogLevel(self, logLevel: str) -> None:
        """There is no JVM to log anything."""

    def setCheckpointDir(self, dirName: str) -> None:
        """A checkpoint is kept in memory."""

    def setJobDescription(self, value: str) -> None:
        """There is no UI to show it."""

    def setJobGroup(self, groupId: str, description: str, interruptOnCancel: bool = False) -> None:
        """There is no UI to show it."""

    def stop(self) -> None:
        from pyspark.sql import SparkSession

        if SparkContext._active_spark_context is self:
            SparkContext._active_spark_context = SparkSession._active = None

    def __enter__(self) -> SparkContext:
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    def __getattr__(self, name: str) -> Any:
        __tracebackhide__ = True
        raise missing_attribute(self, name)
