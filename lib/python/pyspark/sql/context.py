"""The entry points from before SparkSession, which older scripts and Glue still use."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pyspark.context import SparkContext
from pyspark.sql.session import SparkSession

if TYPE_CHECKING:
    from pyspark.sql.dataframe import DataFrame


def _of_session(name: str) -> Any:
    return property(lambda context: getattr(context.sparkSession, name))


class SQLContext:
    def __init__(self, sparkContext: SparkContext, sparkSession: SparkSession | None = None) -> None:
        self._sc = sparkContext
        self.sparkSession = sparkSession or SparkSession.builder.config(conf=sparkContext.getConf()).getOrCreate()

    @classmethod
    def getOrCreate(cls, sc: SparkContext) -> SQLContext:
        return cls(sc)

    createDataFrame = _of_session("createDataFrame")
    range = _of_session("range")
    read = _of_session("read")
    sql = _of_session("sql")
    table = _of_session("table")
    udf = _of_session("udf")

    def setConf(self, key: str, value: str | int | bool) -> None:
        self.sparkSession.conf.set(key, value)

    def getConf(self, key: str, *default: str) -> object:
        return self.sparkSession.conf.get(key, *default)

    def registerDataFrameAsTable(self, df: DataFrame, tableName: str) -> None:
        df.createOrReplaceTempView(tableName)

    def dropTempTable(self, tableName: str) -> None:
        self.sparkSession.catalog.dropTempView(tableName)

    def tableNames(self, dbName: str | None = None) -> list[str]:
        return [table.name for table in self.sparkSession.catalog.listTables(dbName)]


class HiveContext(SQLContext):
    pass
