"""CSV as Spark reads it: every column is a string unless there is a schema, or one is inferred."""

from __future__ import annotations

import csv
import io
import re
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from pyspark.errors import SparkRuntimeException, SparkUpgradeException, refusal
from pyspark.sql import functions as F
from pyspark.sql import types as T
from pyspark.sql.column import Column

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

_DEFAULTS = {
    **dict.fromkeys(
        ("header", "inferschema", "multiline", "ignoreleadingwhitespace", "ignoretrailingwhitespace"), "false"
    ),
    **dict.fromkeys(("nullvalue", "dateformat", "timestampformat", "delimiter"), ""),
    "sep": ",",
    "quote": '"',
    "escape": "\\",
    "encoding": "utf-8-sig",
    "mode": "PERMISSIVE",
}
# Stands for "", which the csv module cannot tell from a blank.
_EMPTY_TEXT = "\uffff"
_WHOLE = r"^[+-]?\d+$"


def read(session: SparkSession, files: list[Path], schema: T.StructType | None, given: dict[str, str]) -> DataFrame:
    if unknown := given.keys() - _DEFAULTS.keys():
        raise refusal(f"The CSV option {min(unknown)}", f"Use only: {', '.join(_DEFAULTS)}.")
    options = _DEFAULTS | given
    has_header = options["header"].lower() == "true"
    tables = [_records(file, options) for file in files]
    first = next((table[0] for table in tables if table), [])
    names = schema.names if schema is not None else _names(first if has_header else [""] * len(first))
    rows = [row for table in tables for row in table[has_header:]]
    cells = [[_value(cell, options["nullvalue"]) for cell in [*row, *[""] * len(names)][: len(names)]] for row in rows]
    shape = T.StructType([T.StructField(f"c{place}", T.StringType()) for place in range(len(names))]).add(
        "fits", "boolean"
    )
    texts = session.createDataFrame(
        [(*cell, len(row) == len(names)) for cell, row in zip(cells, rows, strict=True)], shape
    )
    columns = [texts[place] for place in range(len(names))]

    if schema is not None:
        types = [field.dataType for field in schema]
    else:
        infers = options["inferschema"].lower() == "true"
        types = [_infer(texts, column, options) if infers else T.StringType() for column in columns]
    values = [_convert(column, type, options) for column, type in zip(columns, types, strict=True)]
    is_sound = F.forall(
        F.array(texts.fits, *(text.isNull() | value.isNotNull() for text, value in zip(columns, values, strict=True))),
        lambda fits: fits,
    )
    if options["mode"].upper() == "FAILFAST" and (bad := texts.where(~is_sound).first()):
        raise SparkRuntimeException(
            f"The CSV row {list(bad)[:-1]} does not fit the schema. Mend it, or use the mode PERMISSIVE."
        )
    kept = texts.where(is_sound) if options["mode"].upper() == "DROPMALFORMED" else texts
    return kept.select(values).toDF(*names)


def _value(cell: str, null: str) -> str | None:
    """A blank is always NULL. Empty text in quotes is too, unless NULL has another spelling."""
    text = "" if cell == _EMPTY_TEXT else cell
    return None if cell == "" or text == null else text


def _records(file: Path, options: dict[str, str]) -> list[list[str]]:
    text, quote, separator = (
        file.read_text(options["encoding"]),
        options["quote"],
        options["delimiter"] or options["sep"],
    )
    separator = separator.replace("\\t", "\t")
    if len(separator) != 1 or len(quote) != 1:
        raise refusal("A CSV separator or quote that is not one character", "Use one character.")
    if options["escape"] != quote:
        # Spark garbles a doubled quote unless it is told that this is the escape.
        if re.search(
            "[^{0}\n{2}]{1}{1}|{1}{1}[^{0}\n]".format(*map(re.escape, (separator, quote, options["escape"]))), text
        ):
            raise refusal(f"Reading the doubled quotes in {file.name}", f"Set the option escape to {quote}.")
        text = text.replace(options["escape"] + quote, quote * 2)
    text = re.sub("(?<![^{0}\n]){1}{1}(?![^{0}\n])".format(*map(re.escape, (separator, quote))), _EMPTY_TEXT, text)
    rows = [
        row
        for row in csv.reader(io.StringIO(text), delimiter=separator, quotechar=quote)
        if len(row) > 1 or "".join(row).strip()
    ]
    rows = [[cell if cell == _EMPTY_TEXT else cell.replace(_EMPTY_TEXT, quote) for cell in row] for row in rows]
    if options["multiline"].lower() != "true" and any("\n" in cell for row in rows for cell in row):
        raise refusal(f"Reading the line breaks inside quotes in {file.name}", "Set the option multiLine.")
    for option, trim in (("ignoreleadingwhitespace", str.lstrip), ("ignoretrailingwhitespace", str.rstrip)):
        if options[option].lower() == "true":
            rows = [[trim(cell) for cell in row] for row in rows]
    return rows


def _names(header: list[str]) -> list[str]:
    lowered = [name.lower() for name in header]
    return [
        f"{name or '_c'}{place}" if not name or lowered.count(name.lower()) > 1 else name
        for place, name in enumerate(header)
    ]


def _convert(text: Column, type: T.DataType, options: dict[str, str]) -> Column:
    if isinstance(type, T.StringType):
        return text
    formats = (F.lit(part) for name in ("dateformat", "timestampformat") for part in (name, options[name]))
    return F.call_function("csv_cell", text, F.lit(type.simpleString()), F.create_map(*formats))


def _infer(texts: DataFrame, text: Column, options: dict[str, str]) -> T.DataType:
    """The first type that holds every value."""
    present = [value for [value] in texts.select(text).collect() if value is not None]
    candidates: list[T.DataType] = [T.IntegerType(), T.LongType(), T.DoubleType(), T.TimestampType(), T.BooleanType()]
    if options["dateformat"] or all(re.fullmatch(r"\d{4}-\d\d-\d\d", value) for value in present):
        candidates.insert(3, T.DateType())
    if (
        all(re.match(_WHOLE, value) for value in present)
        and 0 < (digits := max((len(value.lstrip("+-")) for value in present), default=0)) <= 38
    ):
        candidates.insert(2, T.DecimalType(max(digits, 20), 0))
    # Spark goes down the column, and what it has taken for numbers cannot become times.
    if present and re.match(_WHOLE, present[0]):
        candidates = [type for type in candidates if isinstance(type, T.NumericType)]
    for type in candidates if present else []:
        with suppress(SparkUpgradeException):
            if texts.where(text.isNotNull() & _convert(text, type, options).isNull()).isEmpty():
                return type
    return T.StringType()
