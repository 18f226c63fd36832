"""The text of `show` and `printSchema`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from pyspark.sql import types as T

_ESCAPES = str.maketrans({"\n": "\\n", "\r": "\\r", "\t": "\\t", "\f": "\\f", "\b": "\\b", "\v": "\\v", "\a": "\\a"})
_FULL_WIDTH = re.compile(
    "[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\U00010000-\U0010ffff]"
)


def _width(text: str) -> int:
    return len(text) + len(_FULL_WIDTH.findall(text))


def _padded(text: str, width: int, on_left: bool = False) -> str:
    padding = " " * (width - _width(text))
    return padding + text if on_left else text + padding


def _shortened(text: str, most: int) -> str:
    if most <= 0 or len(text) <= most:
        return text
    return text[:most] if most < 4 else text[: most - 3] + "..."


def table(names: list[str], found: Sequence[Sequence[str]], count: int, truncate: int, vertical: bool) -> str:
    """`found` has one row more than `count` if there are more."""
    names = [name.translate(_ESCAPES) for name in names]
    rows = [[_shortened(cell.translate(_ESCAPES), truncate) for cell in row] for row in found[:count]]
    lines = list(_records(names, rows) if vertical else _grid(names, rows, truncate > 0))
    if len(found) > count:
        lines.append(f"only showing top {count} {'row' if count == 1 else 'rows'}")
    return "\n".join(lines) + "\n"


def _grid(names: list[str], rows: list[list[str]], to_right: bool) -> list[str]:
    widths = [max(3, *map(_width, column)) for column in zip(names, *rows, strict=True)]
    rule = f"+{'+'.join('-' * width for width in widths)}+"
    heading, *body = (
        f"|{'|'.join(_padded(cell, width, to_right) for cell, width in zip(row, widths, strict=True))}|"
        for row in [names, *rows]
    )
    return [rule, heading, rule, *body, rule]


def _records(names: list[str], rows: list[list[str]]) -> Iterator[str]:
    name_width = max([3, *map(_width, names)])
    cell_width = max([3, *(_width(cell) for row in rows for cell in row)])
    for index, row in enumerate(rows):
        yield f"-RECORD {index}".ljust(name_width + cell_width + 5, "-")
        for name, cell in zip(names, row, strict=True):
            yield f" {_padded(name, name_width)} | {_padded(cell, cell_width)} "
    if not rows:
        yield "(0 rows)"


def tree(schema: T.StructType, depth: int | None) -> str:
    return "".join(f"{line}\n" for line in ["root", *_branches(schema, " |", depth if depth and depth > 0 else -1)])


def _branches(type: T.DataType, prefix: str, depth: int) -> Iterator[str]:
    parts: list[tuple[str, T.DataType, str]] = []
    match type:
        case T.StructType():
            parts = [(field.name, field.dataType, f" (nullable = {field.nullable})") for field in type]
        case T.ArrayType():
            parts = [("element", type.elementType, f" (containsNull = {type.containsNull})")]
        case T.MapType():
            parts = [
                ("key", type.keyType, ""),
                ("value", type.valueType, f" (valueContainsNull = {type.valueContainsNull})"),
            ]
    for name, part, note in parts if depth else []:
        spelled = part.jsonValue()
        note = note.replace("True", "true").replace("False", "false")
        yield f"{prefix}-- {name}: {spelled if isinstance(spelled, str) else spelled['type']}{note}"
        yield from _branches(part, f"{prefix}    |", depth - 1)
