"""Spark's types, to and from ours."""

import importlib
from typing import Any

from viewproof.datatypes import DataType, Field, array_of, decimal_of, map_of
from viewproof.failures import UserError

_CLASS_OF_KIND = {
    "string": "StringType",
    "bool": "BooleanType",
    "int8": "ByteType",
    "int16": "ShortType",
    "int32": "IntegerType",
    "int64": "LongType",
    "float32": "FloatType",
    "float64": "DoubleType",
    "timestamp": "TimestampType",
    "date": "DateType",
    "duration": "DayTimeIntervalType",
    "binary": "BinaryType",
    "void": "NullType",
}
_KIND_OF_CLASS = {
    **{name: kind for kind, name in _CLASS_OF_KIND.items()},
    "TimestampNTZType": "timestamp",
    "VarcharType": "string",
    "CharType": "string",
}


def from_spark(given: Any) -> DataType:
    match name := type(given).__name__:
        case "DecimalType":
            return decimal_of(given.precision, given.scale)
        case "ArrayType":
            return array_of(from_spark(given.elementType))
        case "MapType":
            return map_of(from_spark(given.keyType), from_spark(given.valueType))
        case "StructType":
            return DataType("struct", tuple(Field(field.name, from_spark(field.dataType)) for field in given))
    if name not in _KIND_OF_CLASS:
        raise UserError(f"No column can hold Spark's {given.simpleString()}. Cast it to another type.")
    return DataType(_KIND_OF_CLASS[name])


def to_spark(given: DataType) -> Any:
    types: Any = importlib.import_module("pyspark.sql.types")
    parts = [to_spark(field.type) for field in given.fields]
    match given.kind:
        case "decimal":
            return types.DecimalType(given.precision, given.scale)
        case "array":
            return types.ArrayType(*parts)
        case "map":
            return types.MapType(*parts)
        case "struct":
            return types.StructType(list(map(types.StructField, (field.name for field in given.fields), parts)))
        case kind:
            return getattr(types, _CLASS_OF_KIND[kind])()
