"""Koheesio has these names in a module called so."""

from __future__ import annotations

import io
import os
from contextlib import redirect_stdout
from enum import Enum

from pyspark.sql import DataFrame

SPARK_MINOR_VERSION = 3.5


class SparkDatatype(Enum):
    """Each value is the `typeName()` of a Spark type."""

    BYTE = TINYINT = "byte"
    SHORT = SMALLINT = "short"
    INTEGER = INT = "integer"
    LONG = BIGINT = "long"
    FLOAT = REAL = "float"
    DOUBLE = "double"
    DECIMAL = DEC = NUMERIC = "decimal"
    STRING = "string"
    BINARY = "binary"
    BOOLEAN = "boolean"
    DATE = "date"
    TIMESTAMP = TIMESTAMP_LTZ = "timestamp"
    ARRAY = "array"
    MAP = "map"
    VOID = "void"

    @classmethod
    def from_string(cls, value: str) -> SparkDatatype:
        return cls[value.upper()]


def on_databricks() -> bool:
    return bool(os.environ.get("DATABRICKS_RUNTIME_VERSION"))


def show_string(df: DataFrame, n: int = 20, truncate: bool | int = True, vertical: bool = False) -> str:
    with redirect_stdout(io.StringIO()) as shown:
        df.show(n, truncate, vertical)
    return shown.getvalue().removesuffix("\n")
