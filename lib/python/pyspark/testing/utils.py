"""PySpark's own assertions, with its rules. The keywords that Spark 4 added are accepted too."""

from __future__ import annotations

import difflib
import itertools
from collections.abc import Sequence
from typing import Any

from pyspark._plans import quoted_name
from pyspark.errors import PySparkAssertionError
from pyspark.sql import DataFrame, Row
from pyspark.sql.types import StructType
from viewproof.frames import is_frame


def _difference(actual: Sequence[object], expected: Sequence[object]) -> str:
    return "\n".join(["--- actual", "+++ expected", *difflib.ndiff(list(map(str, actual)), list(map(str, expected)))])


def assertSchemaEqual(
    actual: StructType, expected: StructType, ignoreNullable: bool = True, ignoreColumnOrder: bool = False
) -> None:
    __tracebackhide__ = True
    if not isinstance(actual, StructType) or not isinstance(expected, StructType):
        raise PySparkAssertionError("assertSchemaEqual compares two StructTypes. Give it each DataFrame's schema.")
    fields = [
        [field.simpleString() if ignoreNullable else repr(field) for field in schema] for schema in (actual, expected)
    ]
    found, wanted = map(sorted, fields) if ignoreColumnOrder else fields
    if found != wanted:
        raise PySparkAssertionError(
            f"[DIFFERENT_SCHEMA] Schemas do not match.\n{_difference(found, wanted)}", "DIFFERENT_SCHEMA"
        )


def _agree(a: Any, b: Any, rtol: float, atol: float) -> bool:
    if isinstance(a, list | Row) and isinstance(b, list | Row):
        return len(a) == len(b) and all(_agree(x, y, rtol, atol) for x, y in zip(a, b, strict=True))
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(_agree(a[key], b[key], rtol, atol) for key in a)
    if isinstance(a, float) and isinstance(b, float):
        # As in PySpark, NaN passes against any float.
        return not abs(a - b) > atol + rtol * abs(b)
    return bool(a == b)


def assertDataFrameEqual(
    actual: Any,
    expected: Any,
    checkRowOrder: bool = False,
    rtol: float = 1e-5,
    atol: float = 1e-8,
    ignoreNullable: bool = True,
    ignoreColumnOrder: bool = False,
) -> None:
    __tracebackhide__ = True
    if actual is None and expected is None:
        return
    if is_frame(actual) and is_frame(expected):
        import pandas.testing

        ordered = (
            frame if checkRowOrder else frame.sort_values(list(frame.columns), ignore_index=True)
            for frame in (actual, expected)
        )
        pandas.testing.assert_frame_equal(*ordered, rtol=rtol, atol=atol)
        return
    sides = [actual, expected]
    if not all(isinstance(side, DataFrame | list) for side in sides):
        raise PySparkAssertionError("assertDataFrameEqual compares DataFrames or lists of Rows. Give it two of those.")
    if all(isinstance(side, DataFrame) for side in sides):
        assertSchemaEqual(actual.schema, expected.schema, ignoreNullable, ignoreColumnOrder)
        sides[0] = actual.select(*(quoted_name([name]) for name in expected.columns)) if ignoreColumnOrder else actual
    rows = (side if isinstance(side, list) else side.collect() for side in sides)
    found, wanted = rows if checkRowOrder else (sorted(side, key=str) for side in rows)
    pairs = list(itertools.zip_longest(found, wanted))
    if wrong := sum(not _agree(a, b, rtol, atol) for a, b in pairs):
        message = f"[DIFFERENT_ROWS] Results do not match: ( {100 * wrong / len(pairs):.5f} % )"
        raise PySparkAssertionError(f"{message}\n{_difference(found, wanted)}", "DIFFERENT_ROWS")
