"""Turns an exception into one message on the user's own line."""

import ast
import re
import sys
import traceback
from collections.abc import Iterable, Mapping
from types import FrameType
from typing import Any, NamedTuple

from viewproof import places
from viewproof.failures import Location, UserError
from viewproof.frames import is_frame
from viewproof.suggest import offer


class Diagnosis(NamedTuple):
    message: str
    location: Location | None

    def __str__(self) -> str:
        if self.location is None:
            return self.message
        return f"{self.location['file']}:{self.location.get('line', 1)}  {self.message}"


def diagnose(error: BaseException) -> Diagnosis:
    if isinstance(error, SyntaxError) and places.is_in_project(error.filename):
        return _of_syntax(error)
    frames = list(traceback.walk_tb(error.__traceback__))
    own = [index for index, (frame, _) in enumerate(frames) if places.is_in_project(frame.f_code.co_filename)]
    # From the user's deepest line down into whatever library raised.
    below = frames[own[-1] :] if own else []

    location: Location | None = getattr(error, "location", None)
    if location is None and below:
        location = places.place(below[0][0].f_code.co_filename, below[0][1])
    if location is not None and isinstance(error, UserError):
        location = places.place_of_keyword(location, error.keyword)
    if location is not None and (position := getattr(error, "sql_position", None)):
        location = places.place_in_sql(location, position)
    return Diagnosis(_unknown_column(error, below) or _message(error), location)


def _of_syntax(error: SyntaxError) -> Diagnosis:
    location = places.place(error.filename or "", error.lineno or 1)
    if error.offset and error.offset > 0:
        location["column"] = error.offset
        if error.end_lineno == error.lineno and error.end_offset and error.end_offset > error.offset:
            location.update({"endLine": location["line"], "endColumn": error.end_offset})
    return Diagnosis(
        f"{type(error).__name__}: {_sentence(error.msg)} Mend this line, and the file will load.", location
    )


def _sentence(text: str) -> str:
    return text if text.endswith((".", "?")) else f"{text}."


def _message(error: BaseException) -> str:
    # The second is what Python raises when there is no room even for the exception.
    if isinstance(error, MemoryError) or (type(error) is SystemError and "without exception set" in str(error)):
        return "Python ran out of memory. Use fewer rows, or look for a loop or a join that multiplies them."
    if isinstance(error, UserError) or type(error).__module__.startswith("pyspark.errors"):
        return str(error)
    # Python's own wording has its "Did you mean" for names, attributes and imports.
    described = traceback.TracebackException.from_exception(error, lookup_lines=False)
    # A path inside the runtime would mean nothing to the reader.
    return re.sub(r" \(/lib/python[^)]*\)", "", "".join(described.format_exception_only()).strip())


def _unknown_column(error: BaseException, frames: list[tuple[FrameType, int]]) -> str | None:
    """pandas and plain dicts name the missing key, but not those that there are."""
    if not isinstance(error, KeyError | AttributeError) or isinstance(error, UserError) or not frames:
        return None
    name = error.name if isinstance(error, AttributeError) else _missing_key(error)
    if name is None:
        return None
    for frame, _ in frames[1:2]:
        subject, key = frame.f_locals.get("self"), frame.f_locals.get("key")
        if is_frame(subject) and isinstance(key, sys.modules["pandas"].Series):
            return f"KeyError: A Series of {key.dtype} in [] names columns. To choose rows, give it booleans."
        # Groups and indexers keep their frame as `obj`.
        table = subject if is_frame(subject) else getattr(subject, "obj", None)
        if table is not None and is_frame(table) and name not in table.columns:
            remedy = offer(name, table.columns, "Its columns")
            return f'{type(error).__name__}: The DataFrame has no column "{name}". {remedy}'
    if isinstance(error, KeyError) and len(frames) == 1:
        for variable, keys in _subscripted(*frames[0]):
            if name not in keys:
                return f'KeyError: {variable} has no "{name}". {offer(name, keys, "Its keys")}'
    return None


def _missing_key(error: KeyError) -> str | None:
    key = error.args[0] if error.args else None
    if not isinstance(key, str):
        return None
    # As in "['amt'] not in index" and "Column not found: amt".
    wrapped = re.search(r"\['([^']*)'|^Columns? not found: '?([^']*)", key)
    return (wrapped[1] or wrapped[2]) if wrapped else key


def _subscripted(frame: FrameType, line: int) -> Iterable[tuple[str, Mapping[Any, Any]]]:
    """The dicts that a line reads with a key that they lack."""
    for node in places.nodes_at(frame.f_code.co_filename, line):
        if isinstance(node, ast.Subscript) and isinstance(node.value, ast.Name) and isinstance(node.ctx, ast.Load):
            value = frame.f_locals.get(node.value.id)
            if isinstance(value, Mapping) and isinstance(node.slice, ast.Constant) and node.slice.value not in value:
                yield node.value.id, value
