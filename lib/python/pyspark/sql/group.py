from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from pyspark import _plans
from pyspark._map_order import map_order
from pyspark._plans import Node, call
from pyspark.errors import AnalysisException, PySparkAssertionError, refusal
from pyspark.sql import types as T
from pyspark.sql.column import Column, as_column, as_literal
from pyspark.sql.udf import GroupFunction

if TYPE_CHECKING:
    from pyspark.sql.dataframe import DataFrame

_SPELLINGS = {"average": "avg", "mean": "avg", "std": "stddev", "size": "count"}


def _of_numbers(function: str) -> Callable[..., DataFrame]:
    def aggregate(self: GroupedData, *cols: str) -> DataFrame:
        frame = self._frame.select(*cols) if cols else self._frame
        numeric = [field.name for field in frame.schema if isinstance(field.dataType, T.NumericType)]
        if cols and len(numeric) < len(cols):
            raise AnalysisException(f"{function}() of a group takes only numeric columns. Use agg() for others.")
        names = cols or [_plans.quoted_name([name]) for name in numeric]
        return self._aggregate([call(function, _plans.column(name)) for name in names])

    return aggregate


@dataclass(frozen=True)
class GroupedData:
    _frame: DataFrame
    _keys: list[Node]
    _sets: Callable[[list[int]], list[list[int]]] | None = None
    _pivot: Node | None = None

    def _aggregate(self, aggregates: list[Node]) -> DataFrame:
        __tracebackhide__ = True
        if self._pivot:
            return self._frame._step("pivot", keys=self._keys, aggregates=aggregates, **self._pivot)
        sets = {"sets": self._sets(list(range(len(self._keys))))} if self._sets else {}
        return self._frame._step("select", items=[*self._keys, *aggregates], groupBy={"keys": self._keys, **sets})

    def agg(self, *exprs: Any) -> DataFrame:
        __tracebackhide__ = True
        if len(exprs) == 1 and isinstance(exprs[0], dict):
            by_column: list[tuple[str, str]] = [(column, exprs[0][column]) for column in map_order(exprs[0])]
            return self._aggregate(
                [call(_SPELLINGS.get(name.lower(), name), _plans.column(column)) for column, name in by_column]
            )
        if not exprs or not all(isinstance(expr, Column) for expr in exprs):
            raise PySparkAssertionError("agg() takes Columns, or one dict. Put * before a list.")
        return self._aggregate([as_column(expr) for expr in exprs])

    def count(self) -> DataFrame:
        __tracebackhide__ = True
        return self._aggregate([_plans.alias(call("count", _plans.literal(1)), "count")])

    sum, min, max = _of_numbers("sum"), _of_numbers("min"), _of_numbers("max")
    avg = mean = _of_numbers("avg")

    def pivot(self, pivot_col: str, values: Sequence[Any] | None = None) -> GroupedData:
        __tracebackhide__ = True
        if self._pivot or self._sets:
            raise AnalysisException("pivot() can only follow groupBy(), and only once. Pivot in a step of its own.")
        if values is None:
            values = [
                value
                for [value] in self._frame.select(pivot_col).distinct().sort(Column(_plans.column(pivot_col))).collect()
            ]
        return replace(self, _pivot={"column": as_column(pivot_col), "values": [as_literal(value) for value in values]})

    def applyInPandas(self, func: Callable[..., Any], schema: T.StructType | str) -> DataFrame:
        __tracebackhide__ = True
        function = GroupFunction(func, schema, [self._frame.columns])
        return self._apply(function, [_plans.literal(0), *self._frame._attributes])

    def cogroup(self, other: GroupedData) -> PandasCogroupedOps:
        return PandasCogroupedOps(self, other)

    def _apply(self, function: GroupFunction, columns: list[Node]) -> DataFrame:
        __tracebackhide__ = True
        rows = function(*map(Column, [*columns, *(self._keys if function.takes_key else [])]))
        groups = self._frame._step("select", items=[as_column(rows.alias("rows"))], groupBy={"keys": self._keys})
        return groups.select(Column(call("inline", _plans.column("rows"))))

    def _as_side(self, side: int) -> DataFrame:
        """Its keys, the side's number, and its columns under names that the other side does not have."""
        keys = [_plans.alias(key, f"key{place}") for place, key in enumerate(self._keys)]
        columns = [_plans.alias(one, f"column{side}_{place}") for place, one in enumerate(self._frame._attributes)]
        return self._frame._step("select", items=[*keys, _plans.alias(_plans.literal(side), "side"), *columns])


@dataclass(frozen=True)
class PandasCogroupedOps:
    _left: GroupedData
    _right: GroupedData

    def applyInPandas(self, func: Callable[..., Any], schema: T.StructType | str) -> DataFrame:
        __tracebackhide__ = True
        left, right, count = self._left._as_side(0), self._right._as_side(1), len(self._left._keys)
        if left.dtypes[: count + 1] != right.dtypes[: count + 1]:
            raise refusal("A cogroup whose sides have different types of key", "Group both by the same types.")
        both = left.unionByName(right, allowMissingColumns=True)
        function = GroupFunction(func, schema, [self._left._frame.columns, self._right._frame.columns])
        return GroupedData(both, both._attributes[:count])._apply(function, both._attributes[count:])
