"""The engine's tables, as temporary views. lib/kernel/real-spark/database.ts is the other half."""

import importlib
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

from viewproof import host, spark, wire
from viewproof.datatypes import DataType, Field, fields_from_json
from viewproof.failures import UserError
from viewproof.real_spark.session import RealSpark, as_view
from viewproof.real_spark.types import to_spark
from viewproof.relation import Relation

Json = dict[str, Any]

_MOST_ROWS_ON_THE_DRIVER = 1_000_000

# What the engine's SQL is written for. Spark reads them as it analyses a query, so users' own SQL never sees them.
_ENGINE_SETTINGS = {
    "spark.sql.ansi.enabled": "true",
    "spark.sql.parser.escapedStringLiterals": "false",
    "spark.sql.variable.substitute": "false",
    "spark.sql.session.timeZone": "UTC",
}

# Spark's defaults would break a row at a newline within quotes, and read a value that does not fit, or "", as NULL.
_TEXT_OPTIONS: dict[str, dict[str, Any]] = {
    "json": {"mode": "FAILFAST"},
    "csv": {
        "mode": "FAILFAST",
        "header": True,
        "escape": '"',
        "multiLine": True,
        "nullValue": r"\N",
        "ignoreLeadingWhiteSpace": True,
        "ignoreTrailingWhiteSpace": True,
    },
}


def _spark() -> RealSpark:
    return cast(RealSpark, spark.current)


@host.answers("realSpark.load")
def load(view: Json, table: Json) -> Json:
    fields = fields_from_json(view["fields"])
    columns = [wire.decode(column, field.type) for column, field in zip(table["columns"], fields, strict=True)]
    rows = list(zip(*columns, strict=True)) if columns else [()] * table["rowCount"]
    schema = to_spark(DataType("struct", tuple(map(Field, view["columns"], (field.type for field in fields)))))
    _spark().session().createDataFrame(rows, schema).createOrReplaceTempView(view["name"])
    return view


@host.answers("realSpark.open")
def open_stored(format: str, place: str, types: list[Json], label: str) -> Relation:
    session = _spark().session()
    if format == "table":
        frame = session.table(place)
    elif format == "parquet":
        frame = session.read.parquet(place)
    else:
        frame = _read_text(format, place, {name: to_spark(type) for name, type in fields_from_json(types)})
    return _spark().to_relation(frame, label)


def _read_text(format: str, place: str, declared: dict[str, Any]) -> Any:
    session = _spark().session()
    # Otherwise a row with too few or too many cells passes, unless every column is read.
    session.conf.set("spark.sql.csv.parser.columnPruning.enabled", "false")
    with _progress(f"Reading {place}"):
        guessed = session.read.load(place, format, inferSchema=True, **_TEXT_OPTIONS[format])
    schema = guessed.schema
    for field in schema:
        field.dataType = declared.get(field.name, field.dataType)
    # Enforcing a schema takes each file's columns by position, whatever its header says.
    is_single = len(guessed.inputFiles()) == 1
    return session.read.load(place, format, schema, enforceSchema=is_single, **_TEXT_OPTIONS[format])


@host.answers("realSpark.define")
def define(view: Json, sql: str) -> Json:
    session = _spark().session()
    before = {key: session.conf.get(key) for key in _ENGINE_SETTINGS}
    changed = {key: value for key, value in _ENGINE_SETTINGS.items() if before[key] != value}
    try:
        for key, value in changed.items():
            session.conf.set(key, value)
        return as_view(session.sql(sql), view)
    finally:
        for key in changed:
            session.conf.set(key, before[key])


@host.answers("realSpark.count")
def count(name: str) -> int:
    frame = _spark().session().table(name)
    if not _spark().is_large:
        return int(frame.count())
    # The engine counts the tables that it is about to read several times.
    with _progress(f"Counting {_title(name)}"):
        return int(frame.persist(importlib.import_module("pyspark").StorageLevel.MEMORY_AND_DISK).count())


@host.answers("realSpark.read")
def read(relation: Json) -> Json:
    frame = _spark().session().table(relation["name"])
    rows = (frame.limit(_MOST_ROWS_ON_THE_DRIVER + 1) if _spark().is_large else frame).collect()
    if len(rows) > _MOST_ROWS_ON_THE_DRIVER:
        raise UserError(
            f"More than {_MOST_ROWS_ON_THE_DRIVER:,} rows of {_title(relation['name'])} would be brought to the driver. "
            "Write a result with --out, and transform many rows in spark_sql or pyspark mode."
        )
    fields = fields_from_json(relation["fields"])
    columns = [wire.encode([row[index] for row in rows], field.type) for index, field in enumerate(fields)]
    return {"fields": relation["fields"], "columns": columns, "rowCount": len(rows)}


@host.answers("realSpark.write")
def write(relation: Json, place: str) -> None:
    conf = _spark().session().conf
    conf.set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
    # By default Spark refuses a time before 1900, for the sake of readers that run Spark 2.
    conf.set("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED")
    with _progress(f"Writing {place}"):
        _spark().from_relation(Relation(relation)).write.parquet(place)


@contextmanager
def _progress(what: str) -> Iterator[None]:
    """Between these two lines, Spark draws its own bar for each stage."""
    print(f"{what}…", file=sys.stderr)
    began = time.monotonic()
    yield
    print(f"{what}: done in {time.monotonic() - began:.0f} s", file=sys.stderr)


def _title(view: str) -> str:
    return re.sub(r"^viewproof_|_\d+$", "", view)
