"""The functions that are more than a call of the same name in SQL."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from pyspark import _plans
from pyspark._plans import Node, call
from pyspark.sql.column import Column, as_column, as_columns, as_literal
from pyspark.sql.conf import setting_text
from pyspark.sql.types import DataType

__all__ = [
    "asc",
    "asc_nulls_first",
    "asc_nulls_last",
    "broadcast",
    "call_function",
    "call_udf",
    "col",
    "column",
    "desc",
    "desc_nulls_first",
    "desc_nulls_last",
    "expr",
    "from_csv",
    "from_json",
    "lit",
    "log",
    "map_contains_key",
    "schema_of_json",
    "to_json",
    "when",
]

Frame = TypeVar("Frame")
Options = Mapping[str, Any] | None


def col(col: str) -> Column:
    return Column(as_column(col))


def lit(col: Any) -> Column:
    return Column(as_literal(col))


def expr(str: str) -> Column:
    __tracebackhide__ = True
    from pyspark._text import statements
    from pyspark.sql.session import SparkSession

    return Column(statements.parse_expression(str, SparkSession.active()))


def when(condition: Column, value: Any) -> Column:
    return Column(call("when")).when(condition, value)


def log(arg1: Any, arg2: Column | str | None = None) -> Column:
    """With two arguments, the first is the base."""
    return Column(
        call("ln", as_column(arg1)) if arg2 is None else call("log", as_literal(float(arg1)), as_column(arg2))
    )


def map_contains_key(col: Column | str, value: Any) -> Column:
    return Column(call("array_contains", call("map_keys", as_column(col)), as_literal(value)))


def broadcast(df: Frame) -> Frame:
    return df


def call_function(funcName: str, *cols: Column | str) -> Column:
    from pyspark.sql.session import SparkSession

    python = SparkSession.active().udf._registered.get(funcName.lower())
    return Column(call(funcName, *as_columns(cols), **({"python": python} if python else {})))


def _ordered(method: Callable[[Column], Column]) -> Callable[[Column | str], Column]:
    return lambda col: method(Column(as_column(col)))


def _with_options(name: str, args: list[Node], options: Options) -> Column:
    texts = [setting_text(part) for pair in (options or {}).items() for part in pair]
    return Column(call(name, *args, *([call("map", *map(_plans.literal, texts))] if texts else [])))


def _schema(schema: DataType | Column | str) -> Node:
    return as_literal(json.dumps(schema.jsonValue()) if isinstance(schema, DataType) else schema)


def from_csv(col: Column | str, schema: Column | str, options: Options = None) -> Column:
    return _with_options("from_csv", [as_column(col), as_literal(schema)], options)


def from_json(col: Column | str, schema: DataType | Column | str, options: Options = None) -> Column:
    return _with_options("from_json", [as_column(col), _schema(schema)], options)


def to_json(col: Column | str, options: Options = None) -> Column:
    return _with_options("to_json", [as_column(col)], options)


def schema_of_json(json: Column | str, options: Options = None) -> Column:
    return _with_options("schema_of_json", [as_literal(json)], options)


column, call_udf = col, call_function
asc = asc_nulls_first = _ordered(Column.asc)
desc = desc_nulls_last = _ordered(Column.desc)
asc_nulls_last, desc_nulls_first = _ordered(Column.asc_nulls_last), _ordered(Column.desc_nulls_first)
