"""Reads a FileConfig whose files are in the project."""

import os
from datetime import date, datetime, time
from typing import Any

from tecton._core.compute import Compute
from tecton._running.modes import spark_session
from viewproof import arrow, frames
from viewproof.datatypes import DataType
from viewproof.failures import UserError
from viewproof.places import ROOT
from viewproof.tables import Table, from_dicts


def find(uri: str) -> str | None:
    path = os.path.join(ROOT, uri.removeprefix("file://"))
    return path if os.path.exists(path) else None


def read(uri: str, format: str, schema: Any, compute: Compute) -> Table:
    """Each compute types a text file its own way: Spark reads a CSV as strings, and Rift infers numbers."""
    path = find(uri) or uri
    if format == "parquet":
        return Table(arrow.read_parquet(path), uri)
    if compute.runs_spark_modes:
        reader = spark_session().read.format(format).option("header", True)
        return Table((reader if schema is None else reader.schema(schema)).load(path), uri)

    import pandas

    paths = (
        [path] if os.path.isfile(path) else sorted(each.path for each in os.scandir(path) if each.name[0] not in "._")
    )
    parts = [
        pandas.read_csv(each)
        if format == "csv"
        else pandas.read_json(each, lines=True, dtype=False, convert_dates=False)
        for each in paths
    ]
    return Table(frames.from_pandas(pandas.concat(parts).convert_dtypes(convert_floating=False), "file"), uri)


def with_timestamp(table: Table, name: str | None, format: str | None) -> Table:
    """A source's timestamp may be stored as text."""
    relation = table.as_relation("file")
    types = dict(relation.fields)
    if name is None or name not in types or types[name].kind == "timestamp":
        return Table(relation, "source")
    if format is not None:
        from pyspark.sql.functions import to_timestamp

        return Table(Table(relation, name).as_spark().withColumn(name, to_timestamp(name, format)), "source")
    rows = [{**row, name: _as_time(row[name], name)} for row in Table(relation, name).as_dicts()]
    return Table(from_dicts(rows, types, {**types, name: DataType("timestamp")}, "file"), "source")


def _as_time(value: object, name: str) -> datetime | None:
    if value is None or isinstance(value, date):
        return None if value is None else datetime.combine(value, time())
    try:
        return datetime.fromisoformat(str(value))
    except ValueError:
        raise UserError(
            f'"{name}" holds {value!r}, which is no ISO time. Give the source a timestamp_format.'
        ) from None
