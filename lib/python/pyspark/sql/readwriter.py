"""`spark.read` for the project's files, and `df.write` for tables in memory."""

from __future__ import annotations

import glob
import os
from collections.abc import Callable
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from pyspark import _analyser, _plans
from pyspark.errors import AnalysisException, IllegalArgumentException, refusal
from pyspark.rdd import RDD
from pyspark.sql import _csv
from pyspark.sql import functions as F
from pyspark.sql import types as T
from pyspark.sql.column import flattened
from pyspark.sql.conf import setting_text
from pyspark.sql.types._nested import as_type, from_json
from viewproof import arrow

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession


class _Configurable:
    def __init__(self) -> None:
        self._format = "parquet"
        self._options: dict[str, str] = {}

    def format(self, source: str) -> Self:
        self._format = source.lower()
        return self

    def option(self, key: str, value: object) -> Self:
        return self.options(**{key: value})

    def options(self, **options: object) -> Self:
        self._options |= {key.lower(): setting_text(value) for key, value in options.items() if value is not None}
        return self


def _loader(format: str) -> Callable[..., DataFrame]:
    return lambda self, path, schema=None, **options: self.load(path, format, schema, **options)


class DataFrameReader(_Configurable):
    def __init__(self, session: SparkSession) -> None:
        super().__init__()
        self._session = session
        self._schema: T.StructType | None = None

    def schema(self, schema: T.StructType | str) -> Self:
        given = as_type(schema)
        if not isinstance(given, T.StructType):
            raise AnalysisException('The schema must name its columns. Write one like "id int, amount double".')
        self._schema = given
        return self

    def table(self, tableName: str) -> DataFrame:
        return self._session.table(tableName)

    csv, json = _loader("csv"), _loader("json")

    def parquet(self, *paths: str, **options: object) -> DataFrame:
        return self.load(list(paths), "parquet", **options)

    def load(
        self, path: str | list[str] | RDD, format: str | None = None, schema: Any = None, **options: object
    ) -> DataFrame:
        __tracebackhide__ = True
        self.format(format or self._format).options(**options)
        if schema is not None:
            self.schema(schema)
        if isinstance(path, RDD):
            if self._format != "json":
                raise refusal(f"Reading {self._format} from an RDD", "Put the text in a file of the project.")
            return self._parse_json(path.map(str).collect())
        read = {"csv": self._read_csv, "json": self._read_json, "parquet": self._read_parquet}.get(self._format)
        if read is None:
            raise refusal(f'Reading the format "{self._format}"', "Use csv, json or parquet.")
        return read([file for one in (path if isinstance(path, list) else [path]) for file in _files(str(one))])

    def _read_csv(self, files: list[Path]) -> DataFrame:
        return _csv.read(self._session, files, self._schema, self._options)

    def _read_json(self, files: list[Path]) -> DataFrame:
        texts = [file.read_text("utf-8-sig") for file in files]
        if self._options.get("multiline", "").lower() != "true":
            texts = [line for text in texts for line in text.split("\n") if line.strip()]
        return self._parse_json(texts)

    def _parse_json(self, texts: list[str]) -> DataFrame:
        options = {name: value for name, value in self._options.items() if name not in ("multiline", "inferschema")}
        schema = from_json(_analyser.call("inferJson", texts)) if self._schema is None else self._schema
        rows = F.from_json("value", T.ArrayType(schema), options)
        # What cannot be read at all is one row of NULLs.
        return self._session.createDataFrame(texts, "string").select(F.inline(F.coalesce(rows, F.lit([None]))))

    def _read_parquet(self, files: list[Path]) -> DataFrame:
        parts = (self._session._from_relation(arrow.read_parquet(str(file.absolute()))) for file in files)
        frame = reduce(lambda a, b: a.unionByName(b), parts)
        if self._schema is None:
            return frame
        stored = {name.lower(): type for name, type in frame.dtypes}
        columns = []
        for field in self._schema:
            found = stored.get(field.name.lower())
            if found not in (None, field.dataType.simpleString()):
                raise AnalysisException(
                    f'"{field.name}" is {found} in the Parquet file. Read it as that, then cast it.'
                )
            value = F.col(_plans.quoted_name([field.name])) if found else F.lit(None)
            columns.append(value.cast(field.dataType).alias(field.name))
        return frame.select(columns)


def _files(path: str) -> list[Path]:
    local = path.removeprefix("file://").removeprefix("file:")
    if "://" in local or local.startswith("dbfs:"):
        raise refusal(f"Reading {path}", "Put a sample of the data in the project, and read that.")
    matches = [Path(found) for found in ([local] if os.path.exists(local) else sorted(glob.glob(local)))]
    files = [file for found in matches for file in (sorted(found.iterdir()) if found.is_dir() else [found])]
    files = [file for file in files if not file.name.startswith(("_", "."))]
    if not files:
        raise AnalysisException(
            f"Path does not exist: {path}. Give a path from the project's folder.", "PATH_NOT_FOUND"
        )
    if any(file.is_dir() for file in files):
        raise refusal(f"Reading the partitioned folder {path}", "Read one of its folders.")
    return files


class DataFrameWriter(_Configurable):
    def __init__(self, frame: DataFrame) -> None:
        super().__init__()
        self._frame = frame
        self._mode = "error"
        self._partitions: list[str] = []

    def mode(self, saveMode: str | None) -> Self:
        mode = (saveMode or self._mode).lower()
        if mode not in ("append", "overwrite", "ignore", "error", "errorifexists", "default"):
            raise IllegalArgumentException(f'There is no mode "{saveMode}". Use append, overwrite, ignore or error.')
        self._mode = mode
        return self

    def partitionBy(self, *cols: str | list[str]) -> Self:
        self._partitions = flattened(cols)
        return self

    def saveAsTable(
        self, name: str, format: str | None = None, mode: str | None = None, partitionBy: Any = None, **options: object
    ) -> None:
        __tracebackhide__ = True
        self.format(format or self._format).mode(mode).options(**options).partitionBy(partitionBy or self._partitions)
        if unknown := self._options.keys() & {"replacewhere", "mergeschema", "partitionoverwritemode"}:
            raise refusal(f"The option {min(unknown)}", "Build the whole table, and overwrite it.")
        # Delta keeps the order of columns, and the other formats put the partitions last.
        moved = [] if self._format == "delta" else self._partitions
        frame = self._frame.select(self._frame.drop(*moved)["*"], *moved) if moved else self._frame
        frame.sparkSession.catalog._save(_plans.name_parts(name), frame, self._mode)

    def insertInto(self, tableName: str, overwrite: bool | None = None) -> None:
        __tracebackhide__ = True
        replaces = self._mode == "overwrite" if overwrite is None else overwrite
        self._frame.sparkSession.catalog._insert(_plans.name_parts(tableName), self._frame, replaces)

    def save(self, *args: object, **options: object) -> None:
        raise refusal("Writing files", "Test the DataFrame before it is written, or use saveAsTable.")

    csv = json = parquet = orc = text = jdbc = save
