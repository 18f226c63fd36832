"""`df.na`. NaN counts as missing too."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pyspark import _plans
from pyspark._plans import Node, call, literal
from pyspark.errors import PySparkTypeError, PySparkValueError
from pyspark.sql import types as T
from pyspark.sql.column import as_column

if TYPE_CHECKING:
    from pyspark.sql.dataframe import DataFrame

Subset = str | Sequence[str] | None

_NO_VALUE: Any = object()


def _family(value: Any) -> type[T.DataType]:
    """The columns that a value applies to."""
    for classes, family in ((bool, T.BooleanType), (int | float, T.NumericType), (str, T.StringType)):
        if isinstance(value, classes):
            return family
    raise PySparkTypeError(f"{value!r} cannot be filled in or replaced. Use a number, a string or a bool.")


def _nan_as_null(column: Node, type: T.DataType) -> Node:
    is_float = isinstance(type, T.FloatType | T.DoubleType)
    return call("nanvl", column, _plans.cast(literal(None), type.jsonValue())) if is_float else column


class DataFrameNaFunctions:
    def __init__(self, df: DataFrame) -> None:
        self.df = df

    def _chosen(self, subset: Subset) -> list[Node]:
        __tracebackhide__ = True
        if subset is None:
            return self.df._attributes
        return [as_column(self.df[name]) for name in ([subset] if isinstance(subset, str) else subset)]

    def _change(self, change: Callable[[Node, T.DataType], Node | None]) -> DataFrame:
        items = []
        for column, field in zip(self.df._attributes, self.df.schema, strict=True):
            changed = change(column, field.dataType)
            items.append(_plans.alias(changed, field.name) if changed else column)
        return self.df._step("select", items=items)

    def fill(self, value: Any, subset: Subset = None) -> DataFrame:
        __tracebackhide__ = True
        by_name = isinstance(value, Mapping)
        # PySpark sends a lone int as a float.
        value = float(value) if type(value) is int else value
        columns = self._chosen(list(value) if by_name else subset)
        fills = {
            column.get("id"): fill
            for column, fill in zip(columns, value.values() if by_name else [value] * len(columns), strict=True)
        }
        families = {id: _family(fill) for id, fill in fills.items()}

        def filled(column: Node, type: T.DataType) -> Node | None:
            if column["id"] not in fills or not (by_name or isinstance(type, families[column["id"]])):
                return None
            return call(
                "coalesce", _nan_as_null(column, type), _plans.cast(literal(fills[column["id"]]), type.jsonValue())
            )

        return self._change(filled)

    def drop(self, how: str = "any", thresh: int | None = None, subset: Subset = None) -> DataFrame:
        __tracebackhide__ = True
        if how not in ("any", "all"):
            raise PySparkValueError(f'dropna cannot take how="{how}". Use "any" or "all".')
        columns = self._chosen(subset)
        least = thresh if thresh is not None else len(columns) if how == "any" else 1
        return self.df._step("filter", condition=call("atleastnnonnulls", literal(least), *columns))

    def replace(self, to_replace: Any, value: Any = _NO_VALUE, subset: Subset = None) -> DataFrame:
        __tracebackhide__ = True
        pairs = dict(to_replace) if isinstance(to_replace, Mapping) else _paired(to_replace, value)
        families = {_family(item) for item in [*pairs, *pairs.values()] if item is not None}
        if len(families) > 1:
            raise PySparkValueError("The values to replace, and their replacements, mix types. Use one type in a call.")
        ids = {column.get("id") for column in self._chosen(subset)}

        def replaced(column: Node, type: T.DataType) -> Node | None:
            if column["id"] not in ids or not isinstance(type, tuple(families)):
                return None
            branches = [
                (call("=", column, literal(old)), _plans.cast(literal(new), type.jsonValue()))
                for old, new in pairs.items()
            ]
            return call("when", *(part for branch in branches for part in branch), column)

        return self._change(replaced)


def _paired(old: Any, new: Any) -> dict[Any, Any]:
    if new is _NO_VALUE:
        raise PySparkTypeError("replace() has no replacement. Give it a value, or a dict.")
    olds = old if isinstance(old, list | tuple) else [old]
    news = new if isinstance(new, list | tuple) else [new] * len(olds)
    if len(olds) != len(news):
        raise PySparkValueError(f"replace() has {len(olds)} values and {len(news)} replacements. Give as many of each.")
    return dict(zip(olds, news, strict=True))
