"""A `schema`, which older SDKs take as a list of fields or as a Spark StructType."""

import sys
from collections.abc import Sequence

from tecton._core.record import ParameterError
from tecton.types import INFERRED, Field, SdkDataType, Timestamp, from_neutral
from viewproof import spark
from viewproof.tables import kind_of


def fields_of(schema: object) -> list[Field]:
    if isinstance(schema, list | tuple) and all(isinstance(each, Field) for each in schema):
        return list(schema)
    spark_types = sys.modules.get("pyspark.sql.types")
    if spark_types is None or not isinstance(schema, spark_types.StructType):
        raise ParameterError(f"The schema is {kind_of(schema)}. Pass a list of Fields, or a StructType.", "schema")
    return [Field(name, from_neutral(type)) for name, type in spark.current.storage_of(schema).fields]


def only_timestamp(fields: Sequence[Field]) -> str | SdkDataType:
    names = [field.name for field in fields if field.dtype == Timestamp]
    if len(names) != 1:
        remedy = "Name one as the timestamp field." if names else "Add one."
        raise ParameterError(f"The schema has {len(names)} Timestamp fields. {remedy}", "schema")
    return names[0]


def typed(column: Field, fields: Sequence[Field]) -> Field:
    """The column with the type that a schema gives it, if there is a schema."""
    if not fields or column.dtype is not INFERRED:
        return column
    found = next((field for field in fields if field.name == column.name), None)
    if found is None:
        names = ", ".join(field.name for field in fields)
        raise ParameterError(f'The schema has no field "{column.name}". Add it, or use one of: {names}.', "schema")
    return found
