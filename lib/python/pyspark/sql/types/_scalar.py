import json
from typing import Any, ClassVar


class DataType:
    # What lib/table calls it, and what SQL does where that is not `typeName`.
    _kind: ClassVar[str]
    _sql_name: ClassVar[str | None] = None

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, vars(self).values()))})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.simpleString())

    @classmethod
    def typeName(cls) -> str:
        return cls.__name__.removesuffix("Type").lower()

    def simpleString(self) -> str:
        return self._sql_name or self.typeName()

    def jsonValue(self) -> Any:
        return self.simpleString() if vars(self) else self.typeName()

    def json(self) -> str:
        return json.dumps(self.jsonValue(), separators=(",", ":"), sort_keys=True)


class NullType(DataType):
    _kind = "void"

    @classmethod
    def typeName(cls) -> str:
        return "void"


class AtomicType(DataType):
    pass


class NumericType(AtomicType):
    pass


class IntegralType(NumericType):
    pass


class FractionalType(NumericType):
    pass


class StringType(AtomicType):
    _kind = "string"


class _SizedTextType(AtomicType):
    _kind = "string"

    def __init__(self, length: int) -> None:
        self.length = length

    def simpleString(self) -> str:
        return f"{self.typeName()}({self.length})"


class CharType(_SizedTextType):
    pass


class VarcharType(_SizedTextType):
    pass


class BinaryType(AtomicType):
    _kind = "binary"


class BooleanType(AtomicType):
    _kind = "bool"


class DateType(AtomicType):
    _kind = "date"


class TimestampType(AtomicType):
    _kind = "timestamp"


class TimestampNTZType(AtomicType):
    _kind = "timestamp"

    @classmethod
    def typeName(cls) -> str:
        return "timestamp_ntz"


class ByteType(IntegralType):
    _kind, _sql_name = "int8", "tinyint"


class ShortType(IntegralType):
    _kind, _sql_name = "int16", "smallint"


class IntegerType(IntegralType):
    _kind, _sql_name = "int32", "int"


class LongType(IntegralType):
    _kind, _sql_name = "int64", "bigint"


class FloatType(FractionalType):
    _kind = "float32"


class DoubleType(FractionalType):
    _kind = "float64"


class DecimalType(FractionalType):
    _kind = "decimal"

    def __init__(self, precision: int = 10, scale: int = 0) -> None:
        self.precision = precision
        self.scale = scale

    def simpleString(self) -> str:
        return f"decimal({self.precision},{self.scale})"

    def __repr__(self) -> str:
        return f"DecimalType({self.precision},{self.scale})"


class IntervalType(AtomicType):
    _units: ClassVar[list[str]]

    def __init__(self, startField: int | None = None, endField: int | None = None) -> None:
        self.startField = startField or 0
        self.endField = next(field for field in (endField, startField, len(self._units) - 1) if field is not None)

    def simpleString(self) -> str:
        return "interval " + " to ".join(dict.fromkeys((self._units[self.startField], self._units[self.endField])))


class DayTimeIntervalType(IntervalType):
    _kind, _units = "duration", ["day", "hour", "minute", "second"]
    DAY, HOUR, MINUTE, SECOND = range(4)


class YearMonthIntervalType(IntervalType):
    _kind, _units = "int32", ["year", "month"]
    YEAR, MONTH = range(2)
