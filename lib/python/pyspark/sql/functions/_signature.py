"""Makes a Python function from a short signature, such as `col len:lit pad:lit`.

A parameter takes a Column. A string is a column's name, unless the parameter is marked `:lit`, and `:fn` marks a
Python function of Columns. `=` makes it optional, and `*` takes the remaining arguments. Defaults are those of the
function table, which also checks the arguments.
"""

from __future__ import annotations

import inspect
import itertools
from collections.abc import Callable
from typing import Any

from pyspark import _plans
from pyspark._plans import Node
from pyspark.errors import PySparkTypeError
from pyspark.sql.column import Column, as_column, as_literal, flattened

_variables = itertools.count()


def _column_or_constant(value: Any) -> Node:
    return as_column(value) if isinstance(value, str) else as_literal(value)


def _constant(value: Any) -> Node:
    return as_literal(list(value) if isinstance(value, tuple) else value)


def _lambda(function: Callable[..., Column]) -> Node:
    names = [f"{name}_{next(_variables)}" for name in inspect.signature(function).parameters]
    body = function(*(Column(_plans.column(name)) for name in names))
    if not isinstance(body, Column):
        raise PySparkTypeError(f"The lambda returned {body!r}. Return a Column.")
    return {"kind": "lambda", "parameters": names, "body": as_column(body)}


_CONVERTERS: dict[str, Callable[[Any], Node]] = {"": _column_or_constant, "lit": _constant, "fn": _lambda}


def function(name: str, signature: str = "col", **options: Any) -> Callable[..., Column]:
    """`name` is the function's in SQL."""

    def apply(*args: Any, **kwargs: Any) -> Column:
        __tracebackhide__ = True
        given = list(args)
        nodes: list[Node | None] = []
        for parameter in signature.split():
            key, _, mark = parameter.strip("*=").partition(":")
            if parameter.startswith("*"):
                nodes += map(_CONVERTERS[mark], flattened(tuple(given)))
                given = []
            elif given or key in kwargs:
                value = given.pop(0) if given else kwargs.pop(key)
                nodes.append(None if value is None and parameter.endswith("=") else _CONVERTERS[mark](value))
            elif parameter.endswith("="):
                nodes.append(None)
            else:
                raise PySparkTypeError(f"{name}() lacks its argument {key}. Give it.")
        if given or kwargs:
            names = [parameter.strip("=").partition(":")[0] for parameter in signature.split()]
            raise PySparkTypeError(
                f"{name}() was given an argument that it does not take. Call {name}({', '.join(names)})."
            )
        while nodes and nodes[-1] is None:
            nodes.pop()
        return Column(_plans.call(name, *(node or {"kind": "default"} for node in nodes), **options))

    apply.__name__ = apply.__qualname__ = name
    return apply
