"""pandas frames, to and from the database. pandas is imported only when one of these runs."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal

from viewproof import wire
from viewproof.datatypes import DataType, Field
from viewproof.failures import UserError
from viewproof.relation import Relation
from viewproof.values import conform_column, infer_column_type

if TYPE_CHECKING:
    import pandas

Timestamps = Literal["utc", "utc-ns", "naive", "naive-us"]

# Unsigned types widen, as no column type is unsigned.
_KIND_OF_DTYPE = {
    "int8": "int8",
    "int16": "int16",
    "int32": "int32",
    "int64": "int64",
    "uint8": "int16",
    "uint16": "int32",
    "uint32": "int64",
    "float32": "float32",
    "float64": "float64",
}
_TYPE_OF_DTYPE = {"bool": DataType("bool"), "boolean": DataType("bool"), "string": DataType("string")}
_NUMBERS = set(_KIND_OF_DTYPE.values())


def is_frame(value: object) -> bool:
    """Without importing pandas: nobody has a frame before someone has imported it."""
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def from_pandas(
    frame: pandas.DataFrame,
    label: str = "table",
    nan_is_null: bool = True,
    expected: Mapping[str, DataType] | None = None,
) -> Relation:
    """`expected` gives the type of a column of Python objects, where its values alone would leave it open."""
    fields, columns = [], []
    for name, series in frame.items():
        type, column = encode_series(series, str(name), nan_is_null, (expected or {}).get(name))
        fields.append(Field(str(name), type))
        columns.append(column)
    return Relation.of_wire(fields, columns, len(frame), label)


def encode_series(
    series: pandas.Series, name: str, nan_is_null: bool, expected: DataType | None = None
) -> tuple[DataType, wire.WireColumn]:
    import numpy
    from pandas.api.types import infer_dtype

    dtype = series.dtype
    is_text = dtype == "object" and infer_dtype(series, skipna=False) == "string"
    if is_text and expected in (None, DataType("string")):
        return DataType("string"), wire.encode(series.tolist(), DataType("string"))
    kind = _KIND_OF_DTYPE.get(str(dtype).lower())
    keeps_nan = not nan_is_null and isinstance(dtype, numpy.dtype) and dtype.kind == "f"
    missing = numpy.zeros(len(series), bool) if keeps_nan else numpy.asarray(series.array.isna())
    if kind is not None:
        numbers = series.to_numpy(kind) if isinstance(dtype, numpy.dtype) else series.to_numpy(kind, na_value=0)
    elif dtype.kind in "Mm":
        kind = "timestamp" if dtype.kind == "M" else "duration"
        numbers = _micros(series.array)
    else:
        values = series.to_numpy(object, copy=True)
        values[missing] = None
        # An empty column has no values to tell its type by, but these dtypes still do.
        known = _TYPE_OF_DTYPE.get(str(dtype))
        return _encode_objects(values.tolist(), name, known or expected)
    return DataType(kind), {"nulls": numpy.flatnonzero(missing).tolist(), "data": numbers.tobytes()}


def _micros(times: Any) -> Any:
    # as_unit checks each value for overflow, which a finer unit cannot cause.
    return times.asi8 // 1000 if times.unit == "ns" else times.as_unit("us").asi8


def _encode_objects(values: list[Any], name: str, expected: DataType | None) -> tuple[DataType, wire.WireColumn]:
    type = expected or infer_column_type(values, name)
    return type, wire.encode(conform_column(values, type, name), type)


def to_pandas(relation: Relation, timestamps: Timestamps = "utc") -> pandas.DataFrame:
    """The dtypes are those that Arrow would give: integers with a NULL become floats, and lists become arrays."""
    import pandas

    columns, row_count = relation.read_wire()
    series = [to_series(column, field, timestamps) for column, field in zip(columns, relation.fields, strict=True)]
    frame = pandas.DataFrame(dict(enumerate(series)), index=pandas.RangeIndex(row_count), copy=False)
    frame.columns = [field.name for field in relation.fields]
    return frame


def to_series(column: wire.WireColumn, field: Field, timestamps: Timestamps) -> Any:
    import numpy
    import pandas

    kind = field.type.kind
    if kind not in _NUMBERS and kind not in ("timestamp", "duration"):
        cells = _as_array(wire.decode(column, field.type), field.type)
        return pandas.Series(cells, dtype=cells.dtype)

    numbers = numpy.frombuffer(column["data"], wire.PACKED_CODES[kind]).copy()
    nulls = column["nulls"]
    if kind in _NUMBERS:
        if nulls:
            numbers = numbers if numbers.dtype.kind == "f" else numbers.astype("float64")
            numbers[nulls] = numpy.nan
        return numbers

    times = numbers.view("datetime64[us]" if kind == "timestamp" else "timedelta64[us]")
    times[nulls] = None
    try:
        in_unit = pandas.array(times).as_unit("us" if timestamps in ("utc", "naive-us") else "ns")
    except pandas.errors.OutOfBoundsDatetime as error:
        raise UserError(f'Column "{field.name}" has a time that pandas cannot hold. Keep to 1678 to 2261.') from error
    return in_unit.tz_localize("UTC") if kind == "timestamp" and timestamps.startswith("utc") else in_unit


def _as_array(values: list[Any], type: DataType) -> Any:
    import numpy

    has_null = None in values
    if type.kind in _NUMBERS:
        return numpy.array(values, "float64" if has_null and type.kind.startswith("int") else type.kind)
    if type.kind == "bool" and not has_null:
        return numpy.array(values, bool)
    cells = (_as_cell(value, type) for value in values) if type.fields else values
    return numpy.fromiter(cells, object, len(values))


def _as_cell(value: Any, type: DataType) -> Any:
    if value is None or not type.fields:
        return value
    if type.kind == "array":
        return _as_array(value, type.item)
    if type.kind == "map":
        return {key: _as_cell(item, type.fields[1].type) for key, item in value.items()}
    return {field.name: _as_cell(item, field.type) for field, item in zip(type.fields, value, strict=True)}
