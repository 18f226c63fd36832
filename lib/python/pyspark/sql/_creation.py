"""`createDataFrame`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pyspark._plans import Node
from pyspark.errors import PySparkTypeError, PySparkValueError
from pyspark.rdd import RDD
from pyspark.sql import types as T
from pyspark.sql._inference import infer_column, named_values
from pyspark.sql._pandas import values_of
from pyspark.sql._values import fields_in, storage_of, to_wire
from pyspark.sql.types._nested import as_type
from viewproof import wire
from viewproof.frames import encode_series, from_pandas, is_frame
from viewproof.relation import Relation


def plan_of_data(data: Any, schema: T.DataType | str | Sequence[str] | None, verify: bool) -> Node:
    __tracebackhide__ = True
    declared = as_type(schema) if isinstance(schema, T.DataType | str) else None
    given_names = [] if schema is None or isinstance(schema, T.DataType | str) else list(schema)
    if hasattr(data, "_plan"):
        raise PySparkTypeError("The data is already a DataFrame. Use it as it is.")
    if declared is not None and not isinstance(declared, T.StructType):
        declared, data = T.StructType().add("value", declared), [(value,) for value in _rows(data)]

    columns: Sequence[Sequence[Any]]
    whole: dict[int, Any] = {}
    if is_frame(data):
        names, count = list(map(str, data.columns)), len(data)
        series = [each for _, each in data.items()]
        whole = {at: each for at, each in enumerate(series) if _is_packed(each, declared, at)}
        columns = [_sample(each) if at in whole else _pandas_values(each) for at, each in enumerate(series)]
    else:
        rows = _rows(data)
        names = declared.names if declared is not None else _names_in(rows, given_names)
        split = [fields_in(row, names) for row in rows]
        columns, count = list(zip(*split, strict=True)) if rows else [[] for _ in names], len(rows)

    if declared is None:
        if count == 0:
            raise PySparkValueError("Can not infer a schema from no rows. Give a schema with types.")
        names[: len(given_names)] = given_names
    if len(declared if declared is not None else names) != len(columns):
        raise PySparkValueError(f"The data has {len(columns)} columns. Give the schema as many.")
    if declared is None:
        declared = T.StructType(
            [T.StructField(name, infer_column(values, name)) for name, values in zip(names, columns, strict=True)]
        )
        verify = False
    fields = storage_of(declared).fields
    stored = [
        encode_series(whole[at], field.name, nan_is_null=False)[1]
        if at in whole
        else wire.encode(to_wire(columns[at], field, verify), fields[at].type)
        for at, field in enumerate(declared)
    ]
    relation = Relation.of_wire(fields, stored, count, "rows")
    return {"kind": "relation", "relation": relation, "schema": declared.jsonValue()}


def plan_of_arrow(data: Any, schema: T.DataType | str | Sequence[str] | None) -> Node:
    """A pandas frame, when Arrow is turned on: NaN is NULL, dtypes are kept, and numbers convert to the schema's."""
    if not isinstance(schema, T.DataType | str):
        plan: Node = {"kind": "relation", "relation": from_pandas(data, "rows")}
        return {"kind": "alias", "input": plan, "columns": list(schema)} if schema else plan
    declared = as_type(schema)
    return plan_of_data(values_of(data.set_axis(range(data.shape[1]), axis=1), declared), declared, verify=True)


def in_zone(data: Any, schema: T.DataType | str | Sequence[str] | None, zone: str) -> Any:
    """A pandas frame's naive times are in the session's zone. One that the clocks show twice is the later instant."""
    declared = as_type(schema) if isinstance(schema, T.DataType | str) else None
    types = dict(enumerate(field.dataType for field in declared)) if isinstance(declared, T.StructType) else {}
    zoned = data.copy()
    for place, (_, series) in enumerate(data.items()):
        if series.dtype.kind == "M" and series.dt.tz is None and not isinstance(types.get(place), T.TimestampNTZType):
            zoned.isetitem(place, series.dt.tz_localize(zone, ambiguous=False))
    return zoned


def _rows(data: Any) -> list[Any]:
    if isinstance(data, RDD):
        return data.collect()
    return [row if isinstance(row, list) else [row] for row in data.tolist()] if hasattr(data, "ndim") else list(data)


def _names_in(rows: list[Any], given: list[str]) -> list[str]:
    # Only rows that are matched by name can differ in their fields.
    sample = rows[:1] if rows and isinstance(rows[0], tuple | list) else rows
    names = [name for row in sample for name, _ in named_values(row, given)]
    return names if len(sample) == 1 else list(dict.fromkeys(names))


def _is_packed(series: Any, declared: T.StructType | None, at: int) -> bool:
    """Whether pandas holds the column just as Spark will, so that no value need be converted."""
    kind = "timestamp" if series.dtype.kind == "M" else str(series.dtype)
    if kind == "object" and set(map(type, series.tolist())) == {str}:
        kind = "string"
    elif series.empty or kind not in ("timestamp", "int64", "float64"):
        return False
    return declared is None or (at < len(declared) and declared[at].dataType._kind == kind and declared[at].nullable)


def _sample(series: Any) -> list[Any]:
    """A value that tells the type of a column that crosses whole."""
    if series.dtype.kind == "M":
        return [None if series.array.isna().all() else wire.EPOCH]
    return [{"i": 0, "f": 0.0, "O": ""}[series.dtype.kind]]


def _pandas_values(series: Any) -> list[Any]:
    """NaN stays NaN, as it does in Spark without Arrow. A missing value of any other kind is NULL."""
    import pandas

    if series.dtype.kind in "Mm":
        times = pandas.Index(series)
        values = times.to_pydatetime() if series.dtype.kind == "M" else times.to_pytimedelta()
    else:
        values = series.tolist()
    return [None if value is pandas.NaT or value is pandas.NA else value for value in values]
