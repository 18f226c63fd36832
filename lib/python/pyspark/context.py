from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pyspark.conf import SparkConf
from pyspark.rdd import RDD


@dataclass
class Broadcast:
    value: Any

    def unpersist(self, blocking: bool = False) -> None:
        """There are no executors to remove it from."""


class SparkContext:
    defaultParallelism = 1

    def __init__(self, master: str | None = None, appName: str | None = None, conf: SparkConf | None = None) -> None:
        self._conf = conf or SparkConf()
        self.master = master or self._conf.get("spark.master", "local[1]")
        self.appName = appName or self._conf.get("spark.app.name", "pyspark-shell")

    @classmethod
    def getOrCreate(cls, conf: SparkConf | None = None) -> SparkContext:
        from pyspark.sql import SparkSession

        return SparkSession.builder.config(conf=conf).getOrCreate().sparkContext

    def getConf(self) -> SparkConf:
        return self._conf

    def parallelize(self, c: Iterable[Any], numSlices: int | None = None) -> RDD:
        items = list(c)
        return RDD(lambda: items)

    def emptyRDD(self) -> RDD:
        return self.parallelize([])

    def broadcast(self, value: Any) -> Broadcast:
        return Broadcast(value)

    def setLogLevel(self, logLevel: str) -> None:
        """There is no JVM to log anything."""

    def setCheckpointDir(self, dirName: str) -> None:
        """A checkpoint is kept in memory."""

    def stop(self) -> None:
        """Nothing is running."""
