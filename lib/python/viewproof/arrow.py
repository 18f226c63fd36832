"""Arrow tables, to and from the database. pyarrow is slow to load, so it is imported only when one of these runs."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from viewproof import wire
from viewproof.datatypes import DataType, Field, array_of, decimal_of, map_of
from viewproof.failures import UserError
from viewproof.places import ROOT
from viewproof.relation import Relation
from viewproof.values import conform_column, to_plain

if TYPE_CHECKING:
    import pyarrow

_ALIAS_OF_KIND = {
    **{kind: kind for kind in ("string", "bool", "int8", "int16", "int32", "int64", "binary")},
    "float32": "float",
    "float64": "double",
    "date": "date32[day]",
    "duration": "duration[us]",
    "void": "null",
}
_KIND_OF_ALIAS = {
    **{alias: kind for kind, alias in _ALIAS_OF_KIND.items()},
    "large_string": "string",
    "large_binary": "binary",
    "date64[ms]": "date",
    "uint8": "int16",
    "uint16": "int32",
    "uint32": "int64",
    "uint64": "int64",
}


def is_arrow(value: object) -> bool:
    return "pyarrow" in sys.modules and isinstance(value, sys.modules["pyarrow"].Table)


def from_arrow(table: pyarrow.Table, label: str = "table") -> Relation:
    fields = [Field(field.name, _type_of(field.type)) for field in table.schema]
    columns = [
        conform_column(column.to_pylist(), type, name)
        for column, (name, type) in zip(table.columns, fields, strict=True)
    ]
    return Relation.of(fields, columns, table.num_rows, label)


def to_arrow(relation: Relation) -> pyarrow.Table:
    import pyarrow

    columns, _ = relation.read_wire()
    arrays = [
        pyarrow.array([to_plain(value, type) for value in wire.decode(column, type)], _arrow_type(type))
        for column, (_, type) in zip(columns, relation.fields, strict=True)
    ]
    return pyarrow.table(arrays, names=[field.name for field in relation.fields])


def read_parquet(path: str) -> Relation:
    """The path is a file's, or that of a folder of parts."""
    import pyarrow.parquet

    try:
        return from_arrow(pyarrow.parquet.read_table(path, use_threads=False), "parquet")
    except pyarrow.ArrowException as error:
        raise UserError(f"{path.removeprefix(ROOT)} cannot be read as Parquet: {error}") from None


def _type_of(type: pyarrow.DataType) -> DataType:
    from pyarrow import types

    if types.is_timestamp(type) or types.is_duration(type):
        return DataType("timestamp" if types.is_timestamp(type) else "duration")
    if types.is_decimal(type):
        return decimal_of(type.precision, type.scale)
    if types.is_dictionary(type):
        return _type_of(type.value_type)
    if types.is_map(type):
        return map_of(_type_of(type.key_type), _type_of(type.item_type))
    if types.is_list(type) or types.is_large_list(type) or types.is_fixed_size_list(type):
        return array_of(_type_of(type.value_type))
    if types.is_struct(type):
        return DataType("struct", tuple(Field(field.name, _type_of(field.type)) for field in type))
    if str(type) not in _KIND_OF_ALIAS:
        raise UserError(f"No column can hold Arrow's {type}. Cast it to another type.")
    return DataType(_KIND_OF_ALIAS[str(type)])


def _arrow_type(type: DataType) -> pyarrow.DataType:
    import pyarrow

    parts = [(name, _arrow_type(part)) for name, part in type.fields]
    match type.kind:
        case "timestamp":
            return pyarrow.timestamp("us", "UTC")
        case "decimal":
            return pyarrow.decimal128(type.precision, type.scale)
        case "array":
            return pyarrow.list_(parts[0][1])
        case "map":
            return pyarrow.map_(parts[0][1], parts[1][1])
        case "struct":
            return pyarrow.struct(parts)
        case kind:
            return pyarrow.type_for_alias(_ALIAS_OF_KIND[kind])
