"""`spark.read` for the project's files, and `df.write` for tables in memory."""

from __future__ import annotations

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
from pyspark.sql._folders import find_files, read_partitions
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

    csv, json, text = _loader("csv"), _loader("json"), _loader("text")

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
            return self._parse_json(path.map(str).collect(), self._schema)
        if self._format not in ("csv", "json", "parquet", "text"):
            raise refusal(f'Reading the format "{self._format}"', "Use csv, json, parquet or text.")
        recurses = self._options.pop("recursivefilelookup", "").lower() == "true"
        found = [
            one for each in (path if isinstance(path, list) else [path]) for one in find_files(str(each), recurses)
        ]
        if not any(partition for _, partition in found):
            return self._read([file for file, _ in found], self._schema)
        return read_partitions(found, self._schema, self._read)

    def _read(self, files: list[Path], schema: T.StructType | None) -> DataFrame:
        if schema is not None and "_corrupt_record" in schema.names:
            raise refusal("The column _corrupt_record", "Use the mode FAILFAST, or look for NULLs.")
        match self._format:
            case "csv":
                return _csv.read(self._session, files, schema, self._options)
            case "json":
                return self._read_json(files, schema)
            case "text":
                return self._read_text(files)
        return self._read_parquet(files, schema)

    def _read_text(self, files: list[Path]) -> DataFrame:
        if self._options:
            raise refusal(f"The text option {min(self._options)}", "Read it line by line.")
        lines = [line.decode("utf-8-sig") for file in files for line in file.read_bytes().splitlines()]
        return self._session.createDataFrame(lines, "string")

    def _read_json(self, files: list[Path], schema: T.StructType | None) -> DataFrame:
        texts = [file.read_text("utf-8-sig") for file in files]
        if self._options.get("multiline", "").lower() != "true":
            texts = [line for text in texts for line in text.split("\n") if line.strip()]
        return self._parse_json(texts, schema)

    def _parse_json(self, texts: list[str], given: T.StructType | None) -> DataFrame:
        options = {name: value for name, value in self._options.items() if name not in ("multiline", "inferschema")}
        schema = from_json(_analyser.call("inferJson", texts)) if given is None else given
        rows = F.from_json("value", T.ArrayType(schema), options)
        # What cannot be read at all is one row of NULLs.
        return self._session.createDataFrame(texts, "string").select(F.inline(F.coalesce(rows, F.lit([None]))))

    def _read_parquet(self, files: list[Path], schema: T.StructType | None) -> DataFrame:
        parts = (self._session._from_relation(arrow.read_parquet(str(file.absolute()))) for file in files)
        frame = reduce(lambda a, b: a.unionByName(b), parts)
        if schema is None:
            return frame
        stored = {name.lower(): type for name, type in frame.dtypes}
        columns = []
        for field in schema:
            found = stored.get(field.name.lower())
            if found not in (None, field.dataType.simpleString()):
                raise AnalysisException(
                    f'"{field.name}" is {found} in the Parquet file. Read it as that, then cast it.'
                )
            value = F.col(_plans.quoted_name([field.name])) if found else F.lit(None)
            columns.append(value.cast(field.dataType).alias(field.name))
        return frame.select(columns)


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
        catalog = self._frame.sparkSession.catalog
        catalog._save(_plans.name_parts(name), self._frame, self._mode, self._format, self._partitions)

    def insertInto(self, tableName: str, overwrite: bool | None = None) -> None:
        __tracebackhide__ = True
        replaces = self._mode == "overwrite" if overwrite is None else overwrite
        self._frame.sparkSession.catalog._insert(_plans.name_parts(tableName), self._frame, replaces)

    def save(self, *args: object, **options: object) -> None:
        raise refusal("Writing files", "Test the DataFrame before it is written, or use saveAsTable.")

    csv = json = parquet = orc = text = jdbc = save
