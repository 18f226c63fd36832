"""Faults in the user's input, and where they are."""

from typing import NamedTuple, NotRequired, TypedDict


class Location(TypedDict):
    """As in lib/problem/problem.ts: the path is relative to the project, and lines and columns count from 1."""

    file: str
    line: NotRequired[int]
    column: NotRequired[int]
    endLine: NotRequired[int]
    endColumn: NotRequired[int]


class UserError(Exception):
    """A fault in the user's input, or a construct that we refuse. The message ends with the remedy.

    Without a location, it is placed at the deepest call in the project. `keyword` narrows either to an argument.
    """

    def __init__(self, message: str, location: Location | None = None, keyword: str | None = None) -> None:
        super().__init__(message)
        self.location = location
        self.keyword = keyword


class ViewproofWarning(UserWarning):
    """The result stands, but may differ in production."""


class SqlPosition(NamedTuple):
    """The characters `text[start:end]` of a query. An exception about SQL text carries one as `sql_position`."""

    text: str
    start: int
    end: int
