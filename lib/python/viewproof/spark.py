"""All that our packages need of `pyspark` beyond its public interface."""

from __future__ import annotations

import importlib
import sys
from types import ModuleType
from typing import TYPE_CHECKING

from viewproof.datatypes import DataType
from viewproof.relation import Relation

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession
    from pyspark.sql import types as T


class Spark:
    """Our own package. viewproof.real_spark puts the real one in its place."""

    def session(self) -> SparkSession:
        from pyspark.sql import SparkSession

        return SparkSession.builder.getOrCreate()

    def is_a(self, value: object, name: str) -> bool:
        """Without importing pyspark: nobody has one of its objects before someone has imported it."""
        return "pyspark.sql" in sys.modules and isinstance(value, getattr(sys.modules["pyspark.sql"], name))

    def prepare(self, what: str) -> None:
        """Before users' code runs on it. Tecton's own steps have been recorded only in UTC."""
        self.session().conf._require_utc(what)

    def sql(self, query: str) -> DataFrame:
        """The frame outlives the temporary views that the query reads."""
        return self.session().sql(query)

    def to_relation(self, frame: DataFrame, label: str) -> Relation:
        return frame._to_relation(label)

    def relation_behind(self, frame: DataFrame) -> Relation | None:
        """If the frame is just a table, as a mock is."""
        relation = frame._handle.plan.get("relation")
        return relation if isinstance(relation, Relation) else None

    def from_relation(self, relation: Relation) -> DataFrame:
        return self.session()._from_relation(relation)

    def last_sql(self, frame: DataFrame) -> str | None:
        """As the database ran it."""
        return frame._last_sql()

    def storage_of(self, type: T.DataType) -> DataType:
        from pyspark.sql._values import storage_of

        return storage_of(type)

    def snowflake(self) -> ModuleType:
        """What reads Snowflake's SQL."""
        return importlib.import_module("pyspark._snowflake.query")


current = Spark()
