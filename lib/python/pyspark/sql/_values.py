"""Python values as PySpark takes and gives them, to and from the forms of `viewproof.wire`."""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from pyspark.errors import PySparkTypeError, PySparkValueError
from pyspark.sql import types as T
from pyspark.sql.types._row import make_row
from viewproof import datatypes
from viewproof.datatypes import Field

_BITS = {"int8": 8, "int16": 16, "int32": 32, "int64": 64}
_ACCEPTED: dict[str, tuple[type, ...]] = {
    **dict.fromkeys(_BITS, (int,)),
    "void": (),
    "string": (object,),
    "bool": (bool,),
    "float32": (float,),
    "float64": (float,),
    "decimal": (Decimal,),
    "binary": (bytes, bytearray),
    "date": (date,),
    "timestamp": (datetime,),
    "duration": (timedelta,),
    "array": (list, tuple, array),
    "map": (dict,),
    "struct": (object,),
}
_AS_THEY_ARE = {"string": str, "bool": bool, "float64": float, "float32": float, "timestamp": datetime, "date": date}
_WIDE = Context(prec=100, rounding=ROUND_HALF_UP)


def storage_of(type: T.DataType) -> datatypes.DataType:
    match type:
        case T.DecimalType():
            return datatypes.decimal_of(type.precision, type.scale)
        case T.ArrayType():
            return datatypes.array_of(storage_of(type.elementType))
        case T.MapType():
            return datatypes.map_of(storage_of(type.keyType), storage_of(type.valueType))
        case T.StructType():
            return datatypes.DataType("struct", tuple(Field(field.name, storage_of(field.dataType)) for field in type))
    return datatypes.DataType(type._kind)


def from_wire(values: Sequence[Any], type: datatypes.DataType) -> Sequence[Any]:
    convert = _reader(type)
    return values if convert is _same else [convert(value) for value in values]


def _same(value: Any) -> Any:
    return value


def _reader(type: datatypes.DataType) -> Callable[[Any], Any]:
    parts = [_reader(field.type) for field in type.fields]
    names = [field.name for field in type.fields]
    readers: dict[str, Callable[[Any], Any]] = {
        "timestamp": lambda time: time.replace(tzinfo=None),
        "binary": bytearray,
        "array": lambda items: [parts[0](item) for item in items],
        "map": lambda entries: {parts[0](key): parts[1](item) for key, item in entries.items()},
        "struct": lambda items: make_row(names, [read(item) for read, item in zip(parts, items, strict=True)]),
    }
    read = readers.get(type.kind)
    return _same if read is None else lambda value: None if value is None else read(value)


def to_wire(values: Sequence[Any], field: T.StructField, verify: bool) -> Sequence[Any]:
    """A value of the wrong type is an error if `verify`. Otherwise it is NULL, as the result of a UDF is in Spark."""
    if set(map(type, values)) <= {_AS_THEY_ARE.get(field.dataType._kind), type(None) if field.nullable else None}:
        return values
    return [_write(value, field.dataType, field.nullable, field.name, verify) for value in values]


def _write(value: Any, type: T.DataType, nullable: bool, name: str, verify: bool) -> Any:
    if value is None:
        if verify and not nullable:
            raise PySparkValueError(f'"{name}" is not nullable, but holds None. Give it a value, or make it nullable.')
        return None
    kind = type._kind
    if isinstance(value, bool) and kind in _BITS:
        # Python takes it for an int, and Java does not.
        return None
    if not issubclass(value.__class__, _ACCEPTED[kind]):
        if not verify:
            return None
        found = f"{value!r}, which is of type {value.__class__.__name__}"
        raise PySparkTypeError(f'"{name}" is {type} and can not accept {found}. Convert it, or change the schema.')
    match type:
        case T.IntegralType():
            half = 2 ** (_BITS[kind] - 1)
            if verify and not -half <= value < half:
                raise PySparkValueError(f'"{name}" is {type}, and {value} is out of its range. Use a wider type.')
            return (value + half) % (2 * half) - half
        case T.DecimalType():
            return _decimal(value, type, name, verify)
        case T.ArrayType():
            return [_write(item, type.elementType, type.containsNull, name, verify) for item in value]
        case T.MapType():
            keys = [_write(key, type.keyType, False, name, True) for key in value]
            items = [_write(item, type.valueType, type.valueContainsNull, name, verify) for item in value.values()]
            return dict(zip(keys, items, strict=True))
        case T.StructType():
            pairs = zip(fields_in(value, type.names), type, strict=True)
            return tuple(
                _write(item, field.dataType, field.nullable, f"{name}.{field.name}", verify) for item, field in pairs
            )
    return _java_text(value) if kind == "string" else value


def _decimal(value: Decimal, type: T.DecimalType, name: str, verify: bool) -> Decimal | None:
    rounded = value.quantize(Decimal(1).scaleb(-type.scale), context=_WIDE) if value.is_finite() else None
    if rounded is not None and rounded.copy_abs() < 10 ** (type.precision - type.scale):
        return rounded
    if verify:
        raise PySparkValueError(f'"{name}" is {type}, and {value} does not fit in it. Raise the precision.')
    return None


def fields_in(value: Any, names: Sequence[str]) -> Sequence[Any]:
    """A dict or an object gives its values by name, and a tuple or a Row by position."""
    if isinstance(value, tuple | list):
        if len(value) != len(names):
            raise PySparkValueError(f"{value!r} has {len(value)} values. Give it one for each of: {', '.join(names)}.")
        return value
    if not isinstance(value, Mapping) and not hasattr(value, "__dict__"):
        raise PySparkTypeError(f"A row can not be {value!r}. Give a tuple, as in ({value!r},), a dict or a Row.")
    by_name = value if isinstance(value, Mapping) else vars(value)
    return [by_name.get(name) for name in names]


def _java_text(value: Any) -> str:
    """Where Spark wants a string and is given something else, it takes what Java prints for that."""
    match value:
        case str():
            return str.__str__(value)
        case None | bool():
            return {None: "null", True: "true", False: "false"}[value]
        case int() | Decimal():
            return str(value)
        case float() if not math.isfinite(value):
            return {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}[str(value)]
        case float() if value == 0 or 1e-3 <= abs(value) < 1e7:
            return repr(float(value))
        case float():
            digits, exponent = f"{Decimal(repr(float(value))).normalize():E}".split("E")
            return f"{digits}{'' if '.' in digits else '.0'}E{int(exponent)}"
        case list():
            return f"[{', '.join(map(_java_text, value))}]"
    raise PySparkTypeError(f"A string column was given {value!r}, which Spark would garble. Convert it with str().")
