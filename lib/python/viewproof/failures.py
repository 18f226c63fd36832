"""Turns an exception into one message on the user's own line."""

from typing import Any, NamedTuple


class UserError(Exception):
    """A fault in the user's input, or a construct that we refuse. The message ends with the remedy."""

    def __init__(self, message: str, location: dict[str, Any] | None = None) -> None:
        super().__init__(message)
        self.location = location


class SqlPosition(NamedTuple):
    """The characters `text[start:end]` of a query. An exception about SQL text carries one as `sql_position`."""

    text: str
    start: int
    end: int


def describe(error: BaseException) -> dict[str, Any]:
    return {"message": f"{type(error).__name__}: {error}", "location": None}
