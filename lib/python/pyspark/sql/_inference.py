"""The types that PySpark gives to Python values when there is no schema."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import reduce
from typing import Any

from pyspark.errors import PySparkTypeError, PySparkValueError
from pyspark.sql import types as T

_SCALARS: dict[type, T.DataType] = {
    type(None): T.NullType(),
    bool: T.BooleanType(),
    int: T.LongType(),
    float: T.DoubleType(),
    str: T.StringType(),
    bytes: T.BinaryType(),
    bytearray: T.BinaryType(),
    Decimal: T.DecimalType(38, 18),
    date: T.DateType(),
    datetime: T.TimestampType(),
    timedelta: T.DayTimeIntervalType(),
}


def named_values(row: Any, names: Sequence[str] = ()) -> Iterable[tuple[str, Any]]:
    """`names` are for a row that has none of its own."""
    if isinstance(row, tuple | list):
        own = getattr(row, "__fields__", None) or getattr(row, "_fields", None)
        return zip(own or [*names, *(f"_{place + 1}" for place in range(len(names), len(row)))], row, strict=False)
    if isinstance(row, dict) or (hasattr(row, "__dict__") and row.__class__.__module__ not in ("numpy", "pandas")):
        return sorted((row if isinstance(row, dict) else vars(row)).items())
    raise PySparkTypeError(
        f"Can not infer a schema for {row!r}. Give rows as tuples of plain Python values, or a schema."
    )


def infer_column(values: Sequence[Any], name: str) -> T.DataType:
    classes = dict.fromkeys(map(type, values))
    types = (
        [_SCALARS[cls] for cls in classes]
        if classes.keys() <= _SCALARS.keys()
        else [_infer(value, name) for value in values]
    )
    found = _merge_all(types, name)
    if re.search(r"(^|[<,:])void([>,]|$)", found.simpleString()):
        raise PySparkValueError(
            f'The type of "{name}" cannot be determined, as it has no value to go by. Give a schema.'
        )
    return found


def _infer(value: Any, name: str) -> T.DataType:
    if type(value) in _SCALARS:
        return _SCALARS[type(value)]
    if isinstance(value, datetime):
        return T.TimestampType()
    if isinstance(value, dict):
        # Spark goes by the first whole entry.
        entry = next((entry for entry in value.items() if None not in entry), (None, None))
        return T.MapType(_infer(entry[0], name), _infer(entry[1], name))
    if isinstance(value, list):
        return T.ArrayType(_merge_all((_infer(item, name) for item in value), name))
    return T.StructType([T.StructField(field, _infer(item, name)) for field, item in named_values(value)])


def _merge_all(types: Iterable[T.DataType], name: str) -> T.DataType:
    return reduce(lambda a, b: _merge(a, b, name), types, _SCALARS[type(None)])


def _merge(a: T.DataType, b: T.DataType, name: str) -> T.DataType:
    match a, b:
        case (T.NullType(), _) | (T.AtomicType(), T.StringType()):
            return b
        case (_, T.NullType()) | (T.StringType(), T.AtomicType()):
            return a
        case T.ArrayType(elementType=first), T.ArrayType(elementType=second):
            return T.ArrayType(_merge(first, second, name))
        case T.MapType() as left, T.MapType() as right:
            return T.MapType(_merge(left.keyType, right.keyType, name), _merge(left.valueType, right.valueType, name))
        case T.StructType(fields=left_fields), T.StructType(fields=right_fields):
            fields = [*left_fields, *right_fields]
            types = {field.name: [other.dataType for other in fields if other.name == field.name] for field in fields}
            return T.StructType([T.StructField(field, _merge_all(found, name)) for field, found in types.items()])
    if a != b:
        raise PySparkTypeError(f'"{name}" mixes {a} and {b}, which can not be merged. Give all its values one type.')
    return a
