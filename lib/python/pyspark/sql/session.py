from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

import pyspark
from pyspark import _plans
from pyspark._plans import Node
from pyspark.conf import SparkConf
from pyspark.context import SparkContext
from pyspark.errors import missing_attribute
from pyspark.sql._creation import in_zone, plan_of_arrow, plan_of_data
from pyspark.sql.catalog import Catalog
from pyspark.sql.conf import RuntimeConfig
from pyspark.sql.dataframe import DataFrame
from pyspark.sql.readwriter import DataFrameReader
from pyspark.sql.types import DataType
from pyspark.sql.udf import UDFRegistration
from viewproof.frames import is_frame
from viewproof.relation import Relation


class Builder:
    def __init__(self) -> None:
        self._options: dict[str, Any] = {}

    def __get__(self, instance: object, owner: type) -> Builder:
        """`SparkSession.builder` is a new builder each time."""
        return Builder()

    def config(
        self,
        key: str | None = None,
        value: Any = None,
        conf: SparkConf | None = None,
        *,
        map: Mapping[str, Any] | None = None,
    ) -> Builder:
        self._options.update(conf.getAll() if conf else map or ({key: value} if key else {}))
        return self

    def appName(self, name: str) -> Builder:
        return self.config("spark.app.name", name)

    def master(self, master: str) -> Builder:
        return self.config("spark.master", master)

    def enableHiveSupport(self) -> Builder:
        return self.config("spark.sql.catalogImplementation", "hive")

    def getOrCreate(self) -> SparkSession:
        context = SparkContext.getOrCreate(SparkConf().setAll(self._options.items()))
        session = SparkSession._active or SparkSession(context)
        for key, value in self._options.items():
            session.conf.set(key, value)
        return session


class SparkSession:
    Builder = Builder
    builder = Builder()
    _active: ClassVar[SparkSession | None] = None

    def __init__(self, sparkContext: SparkContext) -> None:
        self.sparkContext = self._sc = sparkContext
        self._jvm, self._jsc = sparkContext._jvm, sparkContext._jsc
        self.conf = RuntimeConfig()
        for key, value in sparkContext.getConf().getAll():
            self.conf.set(key, value)
        self.catalog = Catalog()
        self.udf = UDFRegistration()
        SparkSession._active = SparkSession._active or self

    @classmethod
    def getActiveSession(cls) -> SparkSession | None:
        return cls._active

    @classmethod
    def active(cls) -> SparkSession:
        return cls.builder.getOrCreate()

    @property
    def version(self) -> str:
        return pyspark.__version__

    @property
    def read(self) -> DataFrameReader:
        return DataFrameReader(self)

    def newSession(self) -> SparkSession:
        return SparkSession(self.sparkContext)

    def stop(self) -> None:
        """The next `getOrCreate` makes a new session, with an empty catalogue."""
        self.sparkContext.stop()
        if SparkSession._active is self:
            SparkSession._active = None

    def __enter__(self) -> SparkSession:
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    def __getattr__(self, name: str) -> Any:
        raise missing_attribute(self, name)

    def _frame(self, plan: Node) -> DataFrame:
        __tracebackhide__ = True
        return DataFrame(plan, self)

    def _from_relation(self, relation: Relation) -> DataFrame:
        return self._frame({"kind": "relation", "relation": relation})

    def createDataFrame(
        self,
        data: Any,
        schema: DataType | str | Sequence[str] | None = None,
        samplingRatio: float | None = None,
        verifySchema: bool = True,
    ) -> DataFrame:
        __tracebackhide__ = True
        if is_frame(data) and (zone := self.conf._other_zone()):
            data = in_zone(data, schema, zone)
        if is_frame(data) and self.conf._uses_arrow():
            return self._frame(plan_of_arrow(data, schema))
        return self._frame(plan_of_data(data, schema, verifySchema))

    def range(self, start: int, end: int | None = None, step: int = 1, numPartitions: int | None = None) -> DataFrame:
        bounds = (0, start, step) if end is None else (start, end, step)
        return self._frame({"kind": "range", "args": [_plans.literal(int(bound)) for bound in bounds]})

    def table(self, tableName: str) -> DataFrame:
        __tracebackhide__ = True
        return self._frame(self.catalog._plan(_plans.name_parts(tableName)))

    def sql(self, sqlQuery: str, args: Mapping[str, Any] | Sequence[Any] | None = None, **kwargs: Any) -> DataFrame:
        __tracebackhide__ = True
        from pyspark._text import statements

        return statements.run(sqlQuery, args or {}, kwargs, self)
