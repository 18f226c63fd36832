"""Calls to the analyser. The other half is lib/kernel/calls/spark.ts."""

import time
from typing import Any

from pyspark import errors
from viewproof import host
from viewproof.failures import SqlPosition

# A plan names a text by its hash, so that each of its nodes need not carry a copy.
_texts: dict[int, str] = {}


def position(text: str, start: int, end: int) -> list[int]:
    _texts[hash(text)] = text
    return [hash(text), start, end]


def locate(error: errors.PySparkException, at: list[int] | None) -> errors.PySparkException:
    error.sql_position = SqlPosition(_texts[at[0]], at[1], at[2]) if at else None
    return error


def now() -> str:
    return str(time.time_ns() // 1000)


def call(name: str, input: object) -> Any:
    __tracebackhide__ = True
    try:
        return host.call(f"spark.{name}", input)
    except host.HostError as error:
        details = error.details
        exception = getattr(errors, details.get("exception", "QueryExecutionException"))
        raise locate(exception(str(error), details.get("errorClass")), details.get("at")) from None
