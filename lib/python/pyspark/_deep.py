"""Generated code, such as the sum of several hundred columns, nests deeper than Python's usual tools can follow."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from pyspark._plans import Node
from pyspark.errors import refusal

_MOST_FRAMES = 5000
_SAFE_DEPTH = 200


@contextmanager
def room_to_parse() -> Iterator[None]:
    """sqlglot takes some 25 frames for each bracket."""
    __tracebackhide__ = True
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, _MOST_FRAMES))
    try:
        yield
    except RecursionError:
        raise refusal("An expression that is nested this deeply", "Compute it in several steps.") from None
    finally:
        sys.setrecursionlimit(limit)


def sendable(plan: Node) -> Node | str:
    """A deep plan travels as text, since `json` recurses in C, where an overflow would end the interpreter."""
    level: list[object] = [plan]
    for _ in range(_SAFE_DEPTH):
        level = [part for value in level if isinstance(value, dict | list | tuple) for _, part in _entries(value)]
        if not level:
            return plan
    return "".join(_pieces(plan))


def _entries(value: dict[str, object] | list[object] | tuple[object, ...]) -> list[tuple[str | int, object]]:
    return [*value.items()] if isinstance(value, dict) else [*enumerate(value)]


class _Written(str):
    """Text that is JSON already."""


def _pieces(whole: object) -> Iterator[str]:
    pending = [whole]
    while pending:
        value = pending.pop()
        if isinstance(value, _Written):
            yield value
        elif isinstance(value, dict | list | tuple):
            opener, closer = "{}" if isinstance(value, dict) else "[]"
            yield opener
            pending.append(_Written(closer))
            for place, (key, part) in reversed([*enumerate(_entries(value))]):
                label = f"{json.dumps(key)}:" if isinstance(value, dict) else ""
                pending += [part, _Written(f",{label}" if place else label)]
        else:
            yield json.dumps(value, default=lambda item: item.to_json())
