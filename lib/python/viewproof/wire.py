"""Columns of Python values, to and from the form that crosses the bridge. The other half is lib/kernel/python/wire.ts.

A timestamp is an aware datetime in UTC (a naive one is taken as UTC), a map is a dict, and a struct is a tuple.
"""

import itertools
from array import array
from binascii import a2b_base64, b2a_base64
from collections.abc import Callable, Sequence
from datetime import UTC, date, datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from viewproof.datatypes import DataType

WireColumn = dict[str, Any]

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
MICROSECOND = timedelta(microseconds=1)

# The codes are those of both `array` and numpy.
PACKED_CODES = {
    "int8": "b",
    "int16": "h",
    "int32": "i",
    "int64": "q",
    "float32": "f",
    "float64": "d",
    "timestamp": "q",
    "date": "i",
    "duration": "q",
    "void": "i",
}

# The default context would round at 28 digits, and a column holds up to 38.
_EXACT = Context(prec=100, rounding=ROUND_HALF_UP)


def to_micros(time: datetime) -> int:
    return ((time.replace(tzinfo=UTC) if time.tzinfo is None else time) - EPOCH) // MICROSECOND


def from_micros(micros: int) -> datetime:
    return EPOCH + timedelta(microseconds=micros)


_TO_NUMBER: dict[str, Callable[[Any], int]] = {
    "timestamp": to_micros,
    "date": lambda day: day.toordinal() - EPOCH.toordinal(),
    "duration": lambda span: span // MICROSECOND,
}
_FROM_NUMBER: dict[str, Callable[[int], Any]] = {
    "timestamp": from_micros,
    "date": lambda days: date.fromordinal(days + EPOCH.toordinal()),
    "duration": lambda micros: timedelta(microseconds=micros),
}


def encode(values: Sequence[Any], type: DataType) -> WireColumn:
    """The caller has checked that the values are of the type."""
    match type.kind:
        case "string":
            return _joined(values) or {"items": list(values)}
        case "bool":
            return {"items": list(values)}
        case "decimal":
            return {"items": _each(values, lambda value: _unscaled(value, type))}
        case "binary":
            return {"items": _each(values, lambda value: b2a_base64(value, newline=False).decode())}
        case "array" | "map":
            lists = values if type.kind == "array" else _each(values, dict.items)
            items = [item for cell in lists if cell is not None for item in cell]
            return {"lengths": _each(values, len), "children": [encode(items, type.item)]}
        case "struct":
            children = [
                encode([None if cell is None else cell[index] for cell in values], field.type)
                for index, field in enumerate(type.fields)
            ]
            return {"nulls": _null_rows(values), "children": children}
        case kind:
            numbers = _each(values, _TO_NUMBER[kind]) if kind in _TO_NUMBER else values
            packed = array(PACKED_CODES[kind], [0 if number is None else number for number in numbers])
            return {"nulls": _null_rows(values), "data": packed.tobytes()}


def decode(column: WireColumn, type: DataType) -> list[Any]:
    match type.kind:
        case "string" | "bool":
            return list(column["items"]) if "items" in column else column["joined"].decode().split("\0")
        case "decimal":
            return _each(column["items"], lambda digits: Decimal(digits).scaleb(-type.scale, _EXACT))
        case "binary":
            return _each(column["items"], a2b_base64)
        case "array" | "map":
            items = iter(decode(column["children"][0], type.item))
            collect = list if type.kind == "array" else dict
            return _each(column["lengths"], lambda length: collect(itertools.islice(items, length)))
        case "struct":
            fields = (decode(child, field.type) for child, field in zip(column["children"], type.fields, strict=True))
            return _with_nulls(list(zip(*fields, strict=True)), column["nulls"])
        case kind:
            numbers = _with_nulls(array(PACKED_CODES[kind], column["data"]).tolist(), column["nulls"])
            return _each(numbers, _FROM_NUMBER[kind]) if kind in _FROM_NUMBER else numbers


def _joined(texts: Sequence[Any]) -> WireColumn | None:
    """Five times as fast as JSON, but not for a column with a NULL, a NUL or half a surrogate pair."""
    try:
        joined = "\0".join(texts).encode()
    except (TypeError, UnicodeEncodeError):
        return None
    return {"joined": joined} if joined.count(0) == len(texts) - 1 else None


def _unscaled(value: Decimal, type: DataType) -> str:
    digits = int(value.scaleb(type.scale, _EXACT).to_integral_value(context=_EXACT))
    if abs(digits) >= 10**type.precision:
        raise OverflowError(f"{value} does not fit in Decimal({type.precision}, {type.scale})")
    return str(digits)


def _each(values: Sequence[Any], convert: Callable[[Any], Any]) -> list[Any]:
    return [None if value is None else convert(value) for value in values]


def _null_rows(values: Sequence[Any]) -> list[int]:
    return [row for row, value in enumerate(values) if value is None]


def _with_nulls(values: list[Any], rows: list[int]) -> list[Any]:
    for row in rows:
        values[row] = None
    return values
