"""What the catalogue holds: tables, whose rows can change, and views, whose tables can."""

from __future__ import annotations

import itertools
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from pyspark import _plans
from pyspark.errors import AnalysisException
from viewproof.relation import Relation

if TYPE_CHECKING:
    from pyspark.sql.dataframe import DataFrame

Find = Callable[[list[str]], "DataFrame | None"]

_numbers = itertools.count()


def _as_nullable(node: dict[str, object]) -> dict[str, object]:
    """As in files, every part of a saved table may be NULL."""
    return node | dict.fromkeys(node.keys() & {"nullable", "containsNull", "valueContainsNull"}, True)


@dataclass(frozen=True)
class SavedTable:
    """`frame` reads it by `name`, which each run binds to the rows of that moment."""

    name: str
    frame: DataFrame
    rows: Relation
    format: str
    partitions: Sequence[str]

    @staticmethod
    def of(frame: DataFrame, format: str, partitions: Sequence[str]) -> SavedTable:
        if len({name.lower() for name in frame.columns}) < len(frame.columns):
            raise AnalysisException("Two columns of the table have one name. Rename one.", "COLUMN_ALREADY_EXISTS")
        name, rows = f"saved#{next(_numbers)}", frame._to_relation("table")
        schema = json.loads(frame.schema.json(), object_hook=_as_nullable)
        plan = {"kind": "relation", "relation": rows.to_json() | {"name": name}, "schema": schema}
        return SavedTable(name, frame.sparkSession._frame(plan), rows, format, partitions)

    def holding(self, frame: DataFrame) -> SavedTable:
        return replace(self, rows=frame._to_relation("table"))

    def fitted(self, frame: DataFrame) -> DataFrame:
        """The columns go by position, and take the table's types."""
        schema = self.frame.schema
        if len(frame.columns) != len(schema):
            message = f"The table has {len(schema)} columns. Insert as many."
            raise AnalysisException(message, "INSERT_COLUMN_ARITY_MISMATCH")
        types = (_plans.literal(field.dataType.simpleString()) for field in schema)
        values = [_plans.call("store", *pair) for pair in zip(frame._attributes, types, strict=True)]
        return frame._step("select", items=values).toDF(*schema.names)

    def is_read_by(self, frame: DataFrame) -> bool:
        """Of a frame that has been run."""
        return f'"{self.name}"' in (frame._last_sql() or "")


class SqlView:
    """Spark keeps the text of such a view, so it follows a table or a view that is later replaced."""

    def __init__(self, analyse: Callable[[Find], DataFrame]) -> None:
        self._analyse = analyse
        self._frame: DataFrame | None = None
        self._read: list[tuple[list[str], DataFrame | None]] = []
        self._is_resolving = False

    def resolve(self, find: Find) -> DataFrame | None:
        """Inside its own text, its name means nothing."""
        __tracebackhide__ = True
        if self._is_resolving:
            return None

        def noting(parts: list[str]) -> DataFrame | None:
            self._read.append((parts, find(parts)))
            return self._read[-1][1]

        self._is_resolving = True
        try:
            if self._frame is None or any(find(parts) is not frame for parts, frame in self._read):
                self._frame, self._read = None, []
                self._frame = self._analyse(noting)
        finally:
            self._is_resolving = False
        return self._frame
