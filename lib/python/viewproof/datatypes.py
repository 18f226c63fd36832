"""The types of columns, as lib/table/data-type.ts has them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple


class Field(NamedTuple):
    name: str
    type: DataType


@dataclass(frozen=True)
class DataType:
    """`fields` holds a struct's fields, a map's key and value, or an array's one element."""

    kind: str
    fields: tuple[Field, ...] = ()
    precision: int = 0
    scale: int = 0

    @property
    def item(self) -> DataType:
        """What an array or a map is a list of. A map is a list of key and value structs."""
        return self.fields[0].type if self.kind == "array" else DataType("struct", self.fields)

    def __str__(self) -> str:
        name = self.kind.capitalize()
        if self.kind == "decimal":
            return f"{name}({self.precision}, {self.scale})"
        parts = (f"{field.name}: {field.type}" if self.kind == "struct" else str(field.type) for field in self.fields)
        return f"{name}({', '.join(parts)})" if self.fields else name

    def to_json(self) -> dict[str, Any]:
        if self.kind == "decimal":
            return {"kind": self.kind, "precision": self.precision, "scale": self.scale}
        if self.kind == "struct":
            return {"kind": self.kind, "fields": fields_to_json(self.fields)}
        return {"kind": self.kind, **{name: type.to_json() for name, type in self.fields}}

    @staticmethod
    def from_json(json: dict[str, Any]) -> DataType:
        match json["kind"]:
            case "decimal":
                return decimal_of(json["precision"], json["scale"])
            case "array":
                return array_of(DataType.from_json(json["element"]))
            case "map":
                return map_of(DataType.from_json(json["key"]), DataType.from_json(json["value"]))
            case "struct":
                return DataType("struct", fields_from_json(json["fields"]))
            case kind:
                return DataType(kind)


def decimal_of(precision: int, scale: int) -> DataType:
    return DataType("decimal", precision=precision, scale=scale)


def array_of(element: DataType) -> DataType:
    return DataType("array", (Field("element", element),))


def map_of(key: DataType, value: DataType) -> DataType:
    return DataType("map", (Field("key", key), Field("value", value)))


def fields_to_json(fields: tuple[Field, ...]) -> list[dict[str, Any]]:
    return [{"name": name, "type": type.to_json()} for name, type in fields]


def fields_from_json(json: list[dict[str, Any]]) -> tuple[Field, ...]:
    return tuple(Field(field["name"], DataType.from_json(field["type"])) for field in json)
