from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pyspark import _analyser
from pyspark.errors import PySparkAssertionError, PySparkValueError
from pyspark.sql.types import _scalar
from pyspark.sql.types._scalar import DataType


def _checked(type: object) -> DataType:
    if isinstance(type, DataType):
        return type
    raise PySparkAssertionError(f"{type!r} is not an instance of DataType. Write one like StringType(), with brackets.")


class ArrayType(DataType):
    _kind = "array"

    def __init__(self, elementType: DataType, containsNull: bool = True) -> None:
        self.elementType = _checked(elementType)
        self.containsNull = containsNull

    def simpleString(self) -> str:
        return f"array<{self.elementType.simpleString()}>"

    def jsonValue(self) -> Any:
        return {"type": "array", "elementType": self.elementType.jsonValue(), "containsNull": self.containsNull}

    @classmethod
    def fromJson(cls, json: dict[str, Any]) -> ArrayType:
        return cls(from_json(json["elementType"]), json["containsNull"])


class MapType(DataType):
    _kind = "map"

    def __init__(self, keyType: DataType, valueType: DataType, valueContainsNull: bool = True) -> None:
        self.keyType = _checked(keyType)
        self.valueType = _checked(valueType)
        self.valueContainsNull = valueContainsNull

    def simpleString(self) -> str:
        return f"map<{self.keyType.simpleString()},{self.valueType.simpleString()}>"

    def jsonValue(self) -> Any:
        types = {"keyType": self.keyType.jsonValue(), "valueType": self.valueType.jsonValue()}
        return {"type": "map", **types, "valueContainsNull": self.valueContainsNull}

    @classmethod
    def fromJson(cls, json: dict[str, Any]) -> MapType:
        return cls(from_json(json["keyType"]), from_json(json["valueType"]), json["valueContainsNull"])


class StructField(DataType):
    def __init__(
        self, name: str, dataType: DataType, nullable: bool = True, metadata: dict[str, Any] | None = None
    ) -> None:
        self.name = name
        self.dataType = _checked(dataType)
        self.nullable = nullable
        self.metadata = metadata or {}

    def __repr__(self) -> str:
        return f"StructField('{self.name}', {self.dataType}, {self.nullable})"

    def simpleString(self) -> str:
        return f"{self.name}:{self.dataType.simpleString()}"

    def jsonValue(self) -> Any:
        return {
            "name": self.name,
            "type": self.dataType.jsonValue(),
            "nullable": self.nullable,
            "metadata": self.metadata,
        }

    @classmethod
    def fromJson(cls, json: dict[str, Any]) -> StructField:
        return cls(json["name"], from_json(json["type"]), json.get("nullable", True), json.get("metadata"))


class StructType(DataType):
    _kind = "struct"

    def __init__(self, fields: list[StructField] | None = None) -> None:
        self.fields = list(fields or [])
        if not all(isinstance(field, StructField) for field in self.fields):
            raise PySparkAssertionError("A StructType is made of fields. Give it a list of StructField.")

    @property
    def names(self) -> list[str]:
        return [field.name for field in self.fields]

    def fieldNames(self) -> list[str]:
        return self.names

    def add(
        self,
        field: str | StructField,
        data_type: str | DataType | None = None,
        nullable: bool = True,
        metadata: dict[str, Any] | None = None,
    ) -> StructType:
        if isinstance(field, str):
            if data_type is None:
                raise PySparkValueError(f'The field "{field}" has no type. Give it one.')
            field = StructField(field, as_type(data_type), nullable, metadata)
        self.fields.append(field)
        return self

    def __iter__(self) -> Iterator[StructField]:
        return iter(self.fields)

    def __len__(self) -> int:
        return len(self.fields)

    def __getitem__(self, key: str | int | slice) -> Any:
        if isinstance(key, slice):
            return StructType(self.fields[key])
        if isinstance(key, str) and key not in self.names:
            raise KeyError(f"No StructField named {key}")
        return self.fields[self.names.index(key) if isinstance(key, str) else key]

    def simpleString(self) -> str:
        return f"struct<{','.join(field.simpleString() for field in self)}>"

    def jsonValue(self) -> Any:
        return {"type": "struct", "fields": [field.jsonValue() for field in self]}

    @classmethod
    def fromJson(cls, json: dict[str, Any]) -> StructType:
        return cls([StructField.fromJson(field) for field in json["fields"]])


_NESTED: dict[str, Any] = {"array": ArrayType, "map": MapType, "struct": StructType}
_PLAIN = [
    _scalar.NullType,
    _scalar.StringType,
    _scalar.BinaryType,
    _scalar.BooleanType,
    _scalar.DateType,
    _scalar.TimestampType,
    _scalar.TimestampNTZType,
    _scalar.ByteType,
    _scalar.ShortType,
    _scalar.IntegerType,
    _scalar.LongType,
    _scalar.FloatType,
    _scalar.DoubleType,
]
_BY_NAME = {name: type for type in _PLAIN for name in (type.typeName(), type().simpleString())}


def from_json(json: Any) -> DataType:
    if not isinstance(json, str):
        nested: DataType = _NESTED[json["type"]].fromJson(json)
        return nested
    if json in _BY_NAME:
        return _BY_NAME[json]()
    name, *parts = json.replace("(", " ").replace(",", " ").replace(")", " ").split()
    if name == "decimal":
        return _scalar.DecimalType(*map(int, parts))
    if name in ("char", "varchar"):
        return (_scalar.CharType if name == "char" else _scalar.VarcharType)(int(parts[0]))
    for interval in (_scalar.DayTimeIntervalType, _scalar.YearMonthIntervalType):
        if parts and parts[0] in interval._units:
            return interval(interval._units.index(parts[0]), interval._units.index(parts[-1]))
    raise PySparkValueError(f'PySpark has no type "{json}". Cast the column to a string.')


def from_text(text: str) -> DataType:
    __tracebackhide__ = True
    return from_json(_analyser.call("type", text))


def as_type(type: DataType | str) -> DataType:
    __tracebackhide__ = True
    return from_text(type) if isinstance(type, str) else _checked(type)
