from __future__ import annotations

import sys
from typing import Any

from pyspark import _plans
from pyspark._plans import Node
from pyspark.errors import PySparkTypeError
from pyspark.sql.column import as_columns, as_sort_key, flattened


class WindowSpec:
    def __init__(self, clauses: Node) -> None:
        self._clauses = clauses

    def partitionBy(self, *cols: Any) -> WindowSpec:
        return WindowSpec({**self._clauses, "partitionBy": as_columns(cols)})

    def orderBy(self, *cols: Any) -> WindowSpec:
        return WindowSpec({**self._clauses, "orderBy": [as_sort_key(key) for key in flattened(cols)]})

    def rowsBetween(self, start: int, end: int) -> WindowSpec:
        return self._between("rows", start, end)

    def rangeBetween(self, start: int, end: int) -> WindowSpec:
        return self._between("range", start, end)

    def _between(self, unit: str, start: int, end: int) -> WindowSpec:
        return WindowSpec({**self._clauses, "frame": {"unit": unit, "start": _bound(start), "end": _bound(end)}})


def _bound(offset: int) -> Node | str:
    # Users write sys.maxsize for "no bound", and here that is only 2**31 - 1.
    if abs(offset) >= Window.unboundedFollowing or abs(offset) in (sys.maxsize, sys.maxsize + 1):
        return "unbounded"
    if isinstance(offset, float):
        raise PySparkTypeError(f"A window cannot be bounded by {offset}. Convert it with int().")
    return {"offset": _plans.literal(offset), "side": "following"} if offset else "current"


_ALL_ROWS = WindowSpec({"partitionBy": [], "orderBy": []})


class Window:
    unboundedPreceding = -(2**63)
    unboundedFollowing = 2**63 - 1
    currentRow = 0

    partitionBy = _ALL_ROWS.partitionBy
    orderBy = _ALL_ROWS.orderBy
    rowsBetween = _ALL_ROWS.rowsBetween
    rangeBetween = _ALL_ROWS.rangeBetween
