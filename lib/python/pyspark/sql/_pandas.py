"""What a pandas UDF is given and may return. Spark passes these through Arrow, so the dtypes are Arrow's."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any

from pyspark.errors import PySparkRuntimeError, PySparkTypeError
from pyspark.sql import types as T
from viewproof import datatypes, frames, wire


def _series(values: Sequence[Any], type: datatypes.DataType) -> Any:
    import pandas

    return pandas.Series(frames.to_series(wire.encode(values, type), datatypes.Field("argument", type), "naive"))


def series_of(values: Sequence[Any], type: datatypes.DataType) -> Any:
    """A struct is given as a DataFrame."""
    if type.kind != "struct":
        return _series(values, type)
    parts = [([value and value[place] for value in values], field.type) for place, field in enumerate(type.fields)]
    return frame_of([field.name for field in type.fields], parts)


def frame_of(names: list[str], columns: Sequence[tuple[Sequence[Any], datatypes.DataType]]) -> Any:
    import pandas

    return pandas.concat([_series(*column) for column in columns], axis=1, keys=names)


def values_of(result: Any, type: T.DataType) -> list[Any]:
    import pandas

    wanted = pandas.DataFrame if isinstance(type, T.StructType) else pandas.Series
    if not isinstance(result, wanted):
        raise PySparkTypeError(
            f"The function returned a {result.__class__.__name__}. Return a pandas {wanted.__name__}."
        )
    if not isinstance(type, T.StructType):
        return [plain(value, type) for value in result.tolist()]
    if result.empty and len(result.columns) == 0:
        return []
    is_named = any(isinstance(name, str) for name in result.columns)
    if set(result.columns) != set(type.names) if is_named else len(result.columns) != len(type):
        found = ", ".join(map(str, result.columns))
        raise PySparkRuntimeError(
            f"The function returned the columns {found}. Return those of its schema: {', '.join(type.names)}."
        )
    ordered = result[type.names] if is_named else result
    columns = [
        [plain(value, field.dataType) for value in series.tolist()]
        for (_, series), field in zip(ordered.items(), type, strict=True)
    ]
    return list(zip(*columns, strict=True))


def plain(value: Any, type: T.DataType) -> Any:
    """A value from pandas as a plain one of the type. NaN is NULL, and numbers convert, as they do in Arrow."""
    import pandas

    if hasattr(value, "tolist"):
        value = value.tolist()
    if pandas.api.types.is_scalar(value) and pandas.isna(value):
        return None
    match type, value:
        case T.IntegralType(), int() | float():
            return int(value)
        case T.DecimalType(), int() | Decimal():
            return Decimal(value)
        case T.FloatType() | T.DoubleType(), int() | float():
            return float(value)
        case T.BooleanType(), int() | float():
            return bool(value)
        case T.ArrayType(elementType=element), list() | tuple():
            return [plain(item, element) for item in value]
        case T.MapType(keyType=key_type, valueType=item_type), dict():
            return {plain(key, key_type): plain(item, item_type) for key, item in value.items()}
        case T.StructType(fields=fields), dict():
            return tuple(plain(value.get(field.name), field.dataType) for field in fields)
        case (T.StringType(), str()) | (T.BinaryType(), bytes() | bytearray()) | (T.DateType(), date()):
            return value
        case (T.TimestampType() | T.TimestampNTZType(), datetime()) | (T.DayTimeIntervalType(), timedelta()):
            return value
    raise PySparkTypeError(f"The function is to return {type.simpleString()}, but returned {value!r}. Convert it.")
