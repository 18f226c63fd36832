"""Plain Python values, as users' functions take and return them, and their column types."""

import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import reduce
from typing import Any

from viewproof.datatypes import DataType, Field, array_of, decimal_of
from viewproof.failures import UserError

VOID = DataType("void")

# A bool is an int and a datetime is a date, so the order counts.
_SCALAR_KINDS: list[tuple[type | tuple[type, ...], str]] = [
    (str, "string"),
    (bool, "bool"),
    (int, "int64"),
    (float, "float64"),
    (datetime, "timestamp"),
    (date, "date"),
    (timedelta, "duration"),
    ((bytes, bytearray), "binary"),
]
_INTEGER_BITS = {"int8": 8, "int16": 16, "int32": 32, "int64": 64}


class _Mismatch(Exception):
    pass


def infer_column_type(values: Sequence[Any], name: str) -> DataType:
    if _all_text(values):
        return DataType("string")
    try:
        return _common_type(values)
    except _Mismatch as error:
        raise UserError(f'Column "{name}" {error}. Give all its values one type.') from None


def conform_column(values: Sequence[Any], type: DataType, name: str) -> Sequence[Any]:
    """The values in the form that `wire` takes. A value is converted only where nothing of it is lost."""
    if type.kind == "string" and _all_text(values):
        return values
    try:
        return [_conform(value, type) for value in values]
    except _Mismatch as error:
        raise UserError(
            f'"{name}" is declared as {type}, but {error}. Convert it, or change the declaration.'
        ) from None


def to_plain(value: Any, type: DataType) -> Any:
    """A value from `wire` as a row-by-row function is given it: with each struct as a dict."""
    if value is None or not type.fields:
        return value
    if type.kind == "array":
        return [to_plain(item, type.item) for item in value]
    if type.kind == "map":
        return {key: to_plain(item, type.fields[1].type) for key, item in value.items()}
    return {field.name: to_plain(item, field.type) for field, item in zip(type.fields, value, strict=True)}


def _all_text(values: Sequence[Any]) -> bool:
    return set(map(type, values)) - {type(None)} == {str}


def _unwrap(value: Any) -> Any:
    """numpy's and pandas' scalars and arrays as Python's own."""
    package = type(value).__module__.partition(".")[0]
    if package == "numpy":
        is_time = value.dtype.kind in "Mm"
        return (value.astype(f"{value.dtype.kind}8[us]") if is_time else value).tolist()
    if package == "pandas" and (value is sys.modules["pandas"].NaT or value is sys.modules["pandas"].NA):
        return None
    return value


def _type_of(value: Any) -> DataType:
    if getattr(value, "ndim", 0) == 1 and str(value.dtype) in ("int32", "float32"):
        return array_of(DataType(str(value.dtype)))
    value = _unwrap(value)
    if value is None:
        return VOID
    for python_type, kind in _SCALAR_KINDS:
        if isinstance(value, python_type):
            return DataType(kind)
    if isinstance(value, Decimal) and value.is_finite():
        _, digits, exponent = value.as_tuple()
        scale = max(-int(exponent), 0)
        return decimal_of(max(len(digits) + int(exponent), 0) + scale, scale)
    if isinstance(value, Mapping):
        return DataType("struct", tuple(Field(str(key), _type_of(item)) for key, item in value.items()))
    if isinstance(value, list | tuple):
        return array_of(_common_type(value))
    raise _Mismatch(f"holds a {type(value).__name__}, which no column can")


def _common_type(values: Iterable[Any]) -> DataType:
    return reduce(_merge, dict.fromkeys(map(_type_of, values)), VOID)


def _merge(a: DataType, b: DataType) -> DataType:
    if a in (b, VOID) or b == VOID:
        return b if a == VOID else a
    kinds = {a.kind, b.kind}
    if kinds <= {"int32", "int64", "float32", "float64"}:
        return DataType("int64" if kinds == {"int32", "int64"} else "float64")
    if kinds == {"decimal"}:
        scale = max(a.scale, b.scale)
        return decimal_of(max(a.precision - a.scale, b.precision - b.scale) + scale, scale)
    if kinds in ({"array"}, {"struct"}):
        left, right = dict(a.fields), dict(b.fields)
        merged = (Field(name, _merge(left.get(name, VOID), right.get(name, VOID))) for name in left | right)
        return DataType(a.kind, tuple(merged))
    raise _Mismatch(f"mixes {a} and {b}")


def _conform(value: Any, type: DataType) -> Any:
    value = _unwrap(value)
    if value is None:
        return None
    is_number = isinstance(value, int | float | Decimal) and not isinstance(value, bool)
    match type.kind:
        case "float32" | "float64" if is_number:
            return float(value)
        # pandas marks a missing value of any type with NaN.
        case _ if isinstance(value, float) and math.isnan(value):
            return None
        case kind if kind in _INTEGER_BITS and is_number:
            limit = 2 ** (_INTEGER_BITS[kind] - 1)
            if -limit <= value < limit and value == int(value):
                return int(value)
        case kind if kind in _INTEGER_BITS and isinstance(value, bool):
            return int(value)
        case "bool" if is_number and value in (0, 1):
            return bool(value)
        case "decimal" if is_number and not isinstance(value, float):
            return Decimal(value)
        case "array" if isinstance(value, list | tuple):
            return [_conform(item, type.item) for item in value]
        # Arrow hands a map to pandas as a list of pairs.
        case "map" if isinstance(value, Mapping | list):
            key_type, item_type = (field.type for field in type.fields)
            return {_conform(key, key_type): _conform(item, item_type) for key, item in dict(value).items()}
        case "struct" if isinstance(value, Mapping) and value.keys() <= dict(type.fields).keys():
            return tuple(_conform(value.get(name), field_type) for name, field_type in type.fields)
        case kind if kind == next((found for cls, found in _SCALAR_KINDS if isinstance(value, cls)), None):
            return value
    raise _Mismatch(f"holds {value!r}")
