"""Plans and expressions as plain data, in the forms of lib/spark/plan.ts."""

from __future__ import annotations

import itertools
import re
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from typing import Any

from pyspark.errors import AnalysisException, PySparkTypeError

Node = dict[str, Any]

ONE_ROW: Node = {"kind": "values", "rows": [[]]}

_NAME_PART = re.compile(r"`((?:[^`]|``)*)`|([^.`]+)")


def call(name: str, *args: Node, **options: Any) -> Node:
    return {"kind": "call", "name": name, "args": args, **options}


def alias(value: Node, *names: str) -> Node:
    return {"kind": "alias", "value": value, "names": names}


def cast(value: Node, type: Any, or_null: bool = False) -> Node:
    return {"kind": "cast", "value": value, "type": type, "orNull": or_null}


def sort_key(value: Node, descending: bool = False, nulls_first: bool | None = None) -> Node:
    return {
        "value": value,
        "descending": descending,
        "nullsFirst": not descending if nulls_first is None else nulls_first,
    }


def rollup(keys: list[Any]) -> list[list[Any]]:
    return [keys[:count] for count in range(len(keys), -1, -1)]


def cube(keys: list[Any]) -> list[list[Any]]:
    return [list(chosen) for count in range(len(keys), -1, -1) for chosen in itertools.combinations(keys, count)]


def typed_literal(type: str, text: str | None) -> Node:
    return {"kind": "literal", "type": type, "text": text}


def name_parts(name: str) -> list[str]:
    """`a.b` has two parts, unless it is in backticks."""
    if "`" not in name and "." not in name:
        return [name]
    matches = list(_NAME_PART.finditer(name))
    if ".".join(match[0] for match in matches) != name:
        raise AnalysisException(f'"{name}" is not a valid name. Put a part that holds a dot in backticks.')
    return [match[2] or match[1].replace("``", "`") for match in matches]


def quoted_name(parts: list[str]) -> str:
    return ".".join("`" + part.replace("`", "``") + "`" for part in parts)


def column(name: str) -> Node:
    parts = name_parts(name)
    if parts[-1] == "*" and name.endswith("*"):
        return {"kind": "star", "qualifier": parts[:-1]}
    return {"kind": "column", "parts": parts}


def integer_literal(value: int) -> Node:
    if -(2**63) <= value < 2**63:
        return typed_literal("int" if -(2**31) <= value < 2**31 else "bigint", str(value))
    return decimal_literal(Decimal(value))


def decimal_literal(value: Decimal) -> Node:
    whole, _, fraction = f"{value.copy_abs():f}".partition(".")
    precision = max(len(whole.lstrip("0")) + len(fraction), 1)
    return typed_literal(f"decimal({precision},{len(fraction)})", f"{value:f}")


_NUMPY_TYPES = {"int8": "tinyint", "int16": "smallint", "int32": "int", "int64": "bigint", "float32": "float"}


def literal(value: object) -> Node:
    match value:
        case None:
            return typed_literal("void", None)
        case bool():
            return typed_literal("boolean", str(value))
        case int():
            return integer_literal(int(value))
        case float():
            return typed_literal("double", repr(float(value)))
        case str():
            return typed_literal("string", str.__str__(value))
        case Decimal():
            return decimal_literal(value)
        case datetime():
            # PySpark reads a naive time in the zone of the Python process, whatever the session's is.
            in_utc = value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)
            return typed_literal("timestamp", in_utc.isoformat(" "))
        case date():
            return typed_literal("date", value.isoformat())
        case timedelta():
            return typed_literal("interval day to second", str(value // timedelta(microseconds=1)))
        case bytes() | bytearray():
            return typed_literal("binary", "".join(f"\\x{byte:02x}" for byte in value))
        case list():
            return call("array", *map(literal, value))
    if type(value).__module__ == "numpy":
        return _numpy_literal(value)
    raise PySparkTypeError(f"A {type(value).__name__} cannot be a literal. Use a number, a string, a time or a list.")


def _numpy_literal(value: Any) -> Node:
    if value.ndim:
        return call("array", *map(literal, value))
    type = _NUMPY_TYPES.get(str(value.dtype))
    return typed_literal(type, repr(value.item())) if type else literal(value.item())
