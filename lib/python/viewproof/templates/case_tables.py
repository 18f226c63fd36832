"""Writing tables down, and comparing them by value. The exported tests need nothing else from Viewproof."""

# It runs wherever the project does, which may be Python 3.8.
# ruff: noqa: B905, UP017

from __future__ import annotations

import importlib
import math
import struct
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime, timezone
from pathlib import Path
from typing import Any

import pytest

_HERE = Path(__file__).resolve().parent
# This file is at the root of a Tecton repository, and in any other project beside the tests.
_ROOT = _HERE if (_HERE / ".tecton").exists() else _HERE.parents[1]
_PANDAS_TYPES = {
    "tinyint": "int8",
    "smallint": "int16",
    "int": "int32",
    "bigint": "int64",
    "float": "float32",
    "double": "float64",
    "boolean": "bool",
}


def at(text: str) -> datetime:
    """An instant in UTC, from ISO text."""
    return datetime.fromisoformat(text).replace(tzinfo=timezone.utc)


class Float32(float):
    """An expected value that has only 32 bits, so that what it is compared with is rounded to those too."""


class Table:
    def __init__(self, columns: dict[str, str], rows: Sequence[Sequence[Any]]) -> None:
        """`columns` has each one's type, as Spark spells it."""
        self.columns = columns
        self.rows = rows

    def to_dicts(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row)) for row in self.rows]

    def to_spark(self, spark: Any) -> Any:
        schema = ", ".join(f"`{name.replace('`', '``')}` {kind}" for name, kind in self.columns.items())
        return spark.createDataFrame(self.rows, schema)

    def to_pandas(self, zone: str | None = "UTC", nullable: bool = False) -> Any:
        """Integers with a NULL among them become floats, as Arrow makes them, unless they are to be `nullable`."""
        import pandas

        columns = {}
        for index, (name, kind) in enumerate(self.columns.items()):
            values = [row[index] for row in self.rows]
            dtype = _PANDAS_TYPES.get(kind, "object")
            if None in values and dtype.startswith("int"):
                dtype = dtype.capitalize() if nullable else "float64"
            elif None in values and dtype == "bool":
                dtype = "boolean" if nullable else "object"
            elif kind == "string" and nullable and all(value is None for value in values):
                dtype = "string"
            if kind == "timestamp":
                columns[name] = pandas.Series(values, dtype="datetime64[ns, UTC]").dt.tz_convert(zone)
            else:
                columns[name] = pandas.Series(values, dtype=dtype)
        return pandas.DataFrame(columns)


def assert_rows(
    output: Any,
    expected: Table,
    *,
    ordered: bool = False,
    listed_only: bool = False,
    relative: float = 1e-9,
    absolute: float = 0,
) -> None:
    """Columns match by name, and repeated rows count. The tolerances are for floats."""
    __tracebackhide__ = True
    names, rows, is_pandas = read(output)
    # On Spark, Tecton lets a view's undeclared columns through under this prefix.
    checked = [name for name in names if name in expected.columns or not name.startswith("_tecton_right_")]
    if listed_only:
        checked = [name for name in checked if name in expected.columns]
    if rows or names:
        assert sorted(checked) == sorted(expected.columns), f"The columns are {checked}, not {list(expected.columns)}"

    def same(wanted: Any, got: Any) -> bool:
        is_nan = isinstance(got, float) and math.isnan(got)
        if wanted is None or got is None:
            # pandas has only NaN for both.
            return (wanted is None and (got is None or (is_pandas and is_nan))) or (is_pandas and wanted != wanted)
        if isinstance(wanted, dict):
            pairs = dict(got) if isinstance(got, (dict, list)) else None
            return pairs is not None and wanted.keys() == pairs.keys() and all(same(wanted[k], pairs[k]) for k in pairs)
        if isinstance(wanted, list):
            return isinstance(got, list) and len(wanted) == len(got) and all(map(same, wanted, got))
        if isinstance(wanted, bool) or isinstance(got, bool):
            return wanted is got
        if isinstance(wanted, Float32) and isinstance(got, float):
            wanted, got = struct.unpack("2f", struct.pack("2f", wanted, got))
        if isinstance(wanted, float) and isinstance(got, float):
            return (is_nan and math.isnan(wanted)) or math.isclose(wanted, got, rel_tol=relative, abs_tol=absolute)
        return bool(wanted == got)

    wanted_rows = [list(row) for row in expected.rows]
    unexpected = [[row.get(name) for name in expected.columns] for row in rows]
    if ordered:
        assert same(wanted_rows, unexpected), f"The rows are {unexpected}, not {wanted_rows}"
        return
    # In the same order, most rows find their match at once, and near floats pair up with their nearest.
    unexpected.sort(key=_sort_key)
    missing = []
    for row in sorted(wanted_rows, key=_sort_key):
        match = next((index for index, other in enumerate(unexpected) if same(row, other)), None)
        if match is None:
            missing.append(row)
        else:
            del unexpected[match]
    assert not missing and not unexpected, f"Missing rows: {missing}\nUnexpected rows: {unexpected}"


def _sort_key(row: list[Any]) -> tuple[list[str], list[float]]:
    numbers = [float(value) for value in row if isinstance(value, (int, float)) and value == value]
    return [str(value) for value in row if isinstance(value, (str, datetime))], numbers


def read(output: Any) -> tuple[list[str], list[dict[str, Any]], bool]:
    """The column names and rows of a Spark frame, a pandas frame or a list of dicts, and whether pandas held them."""
    if isinstance(output, list):
        return list(dict.fromkeys(name for row in output for name in row)), _plain(output, timezone.utc), False
    if hasattr(output, "itertuples"):
        rows = [dict(zip(output.columns, row)) for row in output.itertuples(index=False, name=None)]
        return list(output.columns), _plain(rows, timezone.utc), True
    # Spark hands back its timestamps in the machine's own zone.
    return list(output.columns), _plain(output.collect(), None), False


def _plain(value: Any, naive_zone: timezone | None) -> Any:
    package, kind = type(value).__module__.partition(".")[0], type(value).__name__
    if package == "pandas" and kind in ("NaTType", "NAType"):
        return None
    if package == "numpy":
        value = (value.astype(f"{value.dtype.kind}8[us]") if value.dtype.kind in "Mm" else value).tolist()
    if hasattr(value, "asDict"):
        value = value.asDict()
    if isinstance(value, dict):
        return {_plain(key, naive_zone): _plain(item, naive_zone) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(item, naive_zone) for item in value]
    if isinstance(value, datetime):
        time = value.to_pydatetime() if hasattr(value, "to_pydatetime") else value
        return (time if time.tzinfo else time.replace(tzinfo=naive_zone)).astimezone(timezone.utc)
    return bytes(value) if isinstance(value, bytearray) else value


@contextmanager
def fails_with(text: str) -> Iterator[None]:
    """Tecton and Spark wrap a function's exception in their own, so the text may be in any of the chain."""
    with pytest.raises(Exception) as raised:
        yield
    messages = []
    error: BaseException | None = raised.value
    while error is not None:
        messages += traceback.format_exception_only(type(error), error)
        error = error.__cause__ or error.__context__
    assert text in "".join(messages), f"The failure does not say {text!r}: {''.join(messages)}"


@contextmanager
def on_rift() -> Iterator[None]:
    """Asking for Rift once makes it Tecton's default, which other tests must not inherit."""
    from tecton import conf

    key = "TECTON_OFFLINE_RETRIEVAL_COMPUTE_MODE"
    before = conf.get_or_none(key)
    conf.set(key, "rift")
    try:
        yield
    finally:
        if before is None:
            conf.unset(key)
        else:
            conf.set(key, before)


def spark_session(request: pytest.FixtureRequest) -> Any:
    """The first session of a process decides its settings, so the project's own fixture comes before a plain one."""
    for fixture in ("spark", "tecton_pytest_spark_session"):
        try:
            return request.getfixturevalue(fixture)
        except pytest.FixtureLookupError:
            continue
    from pyspark.sql import SparkSession

    return SparkSession.builder.master("local[1]").config("spark.sql.session.timeZone", "UTC").getOrCreate()


def script(module: str) -> Any:
    """Imports a module of the project, which may itself import its neighbours."""
    for root in (_ROOT, _ROOT / "src"):
        folders = [root, root.joinpath(*module.split(".")[:-1])]
        sys.path.extend(str(folder) for folder in folders if folder.is_dir() and str(folder) not in sys.path)
    return importlib.import_module(module)
