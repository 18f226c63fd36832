"""Snowflake's names are exact, and upper-cased unless they are quoted. The analyser's ignore case.

So in a plan, a name that is not all upper-case stands between « and », which keeps "id" apart from ID.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from sqlglot import exp

from pyspark.errors import refusal

_UNQUOTED = re.compile(r"[A-Za-z_][\w$]*", re.ASCII)


def in_plan(name: str) -> str:
    return name if name == name.upper() else f"«{name}»"


def from_plan(name: str) -> str:
    return name[1:-1] if name.startswith("«") else name


def resolved(identifier: exp.Identifier) -> str:
    return identifier.name if identifier.quoted else identifier.name.upper()


def of_mock(names: Iterable[str], tree: exp.Expr) -> list[str]:
    """A mock stands for a table whose columns were made without quotes, unless the query reads one only in quotes."""
    read = {resolved(column.this) for column in tree.find_all(exp.Column) if isinstance(column.this, exp.Identifier)}
    names = list(names)

    def is_exact(name: str) -> bool:
        return not _UNQUOTED.fullmatch(name) or name.upper() in names or (name in read and name.upper() not in read)

    return [name if is_exact(name) else name.upper() for name in names]


def require_distinct(names: Iterable[str]) -> None:
    seen: dict[str, str] = {}
    for name in names:
        if (other := seen.setdefault(in_plan(name).lower(), name)) != name:
            raise refusal(f'A query with both "{other}" and "{name}"', "Spell them alike, or rename one.")
