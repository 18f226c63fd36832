"""The files that a path means, and the columns that folders such as `year=2024` add to their rows."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Callable, Iterator
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote

from pyspark.errors import AnalysisException, refusal
from pyspark.sql import functions as F
from pyspark.sql import types as T

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

Partition = dict[str, str | None]

_NULL = "__HIVE_DEFAULT_PARTITION__"


def find_files(path: str, recurses: bool) -> list[tuple[Path, Partition]]:
    local = path.removeprefix("file://").removeprefix("file:")
    if "://" in local or local.startswith("dbfs:"):
        raise refusal(f"Reading {path}", "Put a sample of the data in the project, and read that.")
    matches = [local] if os.path.exists(local) else sorted(glob.glob(local))
    found = [file for match in matches for file in _walk(Path(match), {}, recurses)]
    if not found:
        message = f"Path does not exist: {path}. Give a path from the project's folder."
        raise AnalysisException(message, "PATH_NOT_FOUND")
    return found


def _walk(path: Path, partition: Partition, recurses: bool) -> Iterator[tuple[Path, Partition]]:
    if not path.is_dir():
        if not path.name.startswith(("_", ".")):
            yield path, partition
        return
    for child in sorted(path.iterdir()):
        name, equals, value = map(unquote, child.name.partition("="))
        if not child.is_dir() or (recurses and not name.startswith(("_", "."))):
            yield from _walk(child, partition, recurses)
        elif equals:
            yield from _walk(child, partition | {name: None if value == _NULL else value}, recurses)
        elif not name.startswith(("_", ".")):
            raise refusal(f"Reading {path}, which holds the folder {name},", "Set the option recursiveFileLookup.")


def read_partitions(
    found: list[tuple[Path, Partition]],
    schema: T.StructType | None,
    read: Callable[[list[Path], T.StructType | None], DataFrame],
) -> DataFrame:
    names = list(found[0][1])
    if any(list(partition) != names for _, partition in found):
        raise AnalysisException("The folders are not all partitioned by the same columns. Read them one by one.")
    keys = [name.lower() for name in names]
    given = read([file for file, _ in found], None).schema if schema is None else schema
    declared = {field.name.lower(): field.dataType for field in schema or []}
    types = {name: declared.get(name.lower()) or _infer(name, [values[name] for _, values in found]) for name in names}
    stored = T.StructType([field for field in given if field.name.lower() not in keys])
    if schema is None and len(stored) < len(given):
        raise refusal("A partition that is also a column of the files", "Give a schema.")
    parts = (
        read([file], stored).withColumns({name: _nullable(values[name]).cast(type) for name, type in types.items()})
        for file, values in found
    )
    return reduce(lambda a, b: a.union(b), parts)


def _nullable(text: str | None) -> F.Column:
    return F.when(F.lit(True), text)


def _infer(name: str, values: list[str | None]) -> T.DataType:
    texts = [value for value in values if value is not None]
    if texts and all(re.fullmatch(r"[+-]?\d{1,18}", text) for text in texts):
        return T.IntegerType() if all(-(2**31) <= int(text) < 2**31 for text in texts) else T.LongType()
    if texts and all(re.fullmatch(r"\d{4}-(0[1-9]|1[0-2])-[0-3]\d", text) for text in texts):
        return T.DateType()
    # Java reads 1e3, 2d and NaN as numbers.
    if all(re.fullmatch(r"[+-]?([\d.]+(e[+-]?\d+)?[df]?|NaN|Infinity)|\d+-\d+-\d+ .*", text, re.I) for text in texts):
        raise refusal(f'Inferring the type of the partition "{name}"', "Give a schema.")
    return T.StringType()
