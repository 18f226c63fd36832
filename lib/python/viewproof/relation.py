"""Tables that the database holds."""

from __future__ import annotations

import weakref
from collections.abc import Sequence
from typing import Any

from viewproof import host, wire
from viewproof.datatypes import Field, fields_from_json, fields_to_json

# A finalizer may run in the middle of a query, so it only notes the name, and the next load drops the table.
_unreferenced: list[str] = []


class Relation:
    def __init__(self, json: dict[str, Any]) -> None:
        """Borrows a table that the host will drop."""
        self.name: str = json["name"]
        self.fields = fields_from_json(json["fields"])
        self._finalizer: weakref.finalize[..., Relation] | None = None
        self._as_sent: tuple[list[wire.WireColumn], int] | None = None

    @staticmethod
    def adopt(json: dict[str, Any]) -> Relation:
        """Takes over a table that the host made for us. It lasts as long as this object."""
        drop_unreferenced()
        relation = Relation(json)
        relation._finalizer = weakref.finalize(relation, _unreferenced.append, relation.name)
        return relation

    @staticmethod
    def of(fields: Sequence[Field], columns: Sequence[Sequence[Any]], row_count: int, label: str = "table") -> Relation:
        """Loads columns of Python values, in the forms that `wire` describes."""
        encoded = [wire.encode(values, field.type) for field, values in zip(fields, columns, strict=True)]
        return Relation.of_wire(fields, encoded, row_count, label)

    @staticmethod
    def of_wire(fields: Sequence[Field], columns: Sequence[wire.WireColumn], row_count: int, label: str) -> Relation:
        table = {"fields": fields_to_json(tuple(fields)), "columns": columns, "rowCount": row_count}
        relation = Relation.adopt(host.call("relation.load", {"table": table, "label": label}))
        # A mock is often read straight back, by a function in pandas mode.
        relation._as_sent = list(columns), row_count
        return relation

    def release(self) -> dict[str, Any]:
        """Hands the table to the host, which will drop it."""
        if self._finalizer:
            self._finalizer.detach()
        return self.to_json()

    def read_wire(self) -> tuple[list[wire.WireColumn], int]:
        if self._as_sent:
            return self._as_sent
        table = host.call("relation.read", self)
        return table["columns"], table["rowCount"]

    def rows(self) -> list[tuple[Any, ...]]:
        columns, row_count = self.read_wire()
        values = [wire.decode(column, field.type) for column, field in zip(columns, self.fields, strict=True)]
        return list(zip(*values, strict=True)) if values else [()] * row_count

    def to_json(self) -> dict[str, Any]:
        return {"name": self.name, "fields": fields_to_json(self.fields)}


def drop_unreferenced() -> None:
    if _unreferenced:
        names = _unreferenced.copy()
        del _unreferenced[: len(names)]
        host.call("relation.drop", names)
