"""The types of keys and features."""

from collections.abc import Sequence
from typing import Any

from tecton._core.record import Record
from viewproof import datatypes
from viewproof.datatypes import DataType

__all__ = [
    "Array",
    "Bool",
    "Field",
    "Float32",
    "Float64",
    "Int32",
    "Int64",
    "Map",
    "SdkDataType",
    "String",
    "Struct",
    "Timestamp",
]


class SdkDataType(Record):
    def _neutral(self) -> DataType:
        raise NotImplementedError

    def to_json(self) -> dict[str, Any] | None:
        return self._neutral().to_json()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self._arguments().values()))})"


class _Scalar(SdkDataType):
    data_type: DataType

    def _neutral(self) -> DataType:
        return self.data_type

    def __repr__(self) -> str:
        return str(self.data_type)


class _Inferred(SdkDataType):
    """Stands where an older SDK leaves a column's type to the data."""

    def to_json(self) -> None:
        return None

    def __repr__(self) -> str:
        return "Inferred"


Bool = _Scalar(DataType("bool"))
Int32 = _Scalar(DataType("int32"))
Int64 = _Scalar(DataType("int64"))
Float32 = _Scalar(DataType("float32"))
Float64 = _Scalar(DataType("float64"))
String = _Scalar(DataType("string"))
Timestamp = _Scalar(DataType("timestamp"))
INFERRED = _Inferred()


class Field(Record):
    name: str
    dtype: SdkDataType

    def to_json(self) -> dict[str, Any]:
        return {"name": self.name, "type": self.dtype}

    def __repr__(self) -> str:
        return f"Field({self.name!r}, {self.dtype!r})"


class Array(SdkDataType):
    element_type: SdkDataType

    def _neutral(self) -> DataType:
        return datatypes.array_of(self.element_type._neutral())


class Map(SdkDataType):
    key_type: SdkDataType
    value_type: SdkDataType

    def _neutral(self) -> DataType:
        return datatypes.map_of(self.key_type._neutral(), self.value_type._neutral())


class Struct(SdkDataType):
    fields: Sequence[Field]

    def __post_init__(self) -> None:
        self.fields = list(self.fields)

    def _neutral(self) -> DataType:
        return DataType("struct", tuple(datatypes.Field(each.name, each.dtype._neutral()) for each in self.fields))


def from_neutral(type: DataType) -> SdkDataType:
    parts = [Field(name, from_neutral(part)) for name, part in type.fields]
    match type.kind:
        case "array":
            return Array(parts[0].dtype)
        case "map":
            return Map(parts[0].dtype, parts[1].dtype)
        case "struct":
            return Struct(parts)
        case _:
            return _Scalar(type)


def known_types(fields: Sequence[Field]) -> dict[str, DataType]:
    return {field.name: field.dtype._neutral() for field in fields if field.dtype is not INFERRED}
