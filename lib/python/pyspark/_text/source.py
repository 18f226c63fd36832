from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from sqlglot import exp

from pyspark import _analyser
from pyspark._plans import Node
from pyspark.errors import ParseException, PySparkException, refusal


@dataclass(frozen=True)
class Source:
    """A text that is being turned into a plan, and what its names may refer to."""

    text: str
    table: Callable[[list[str]], Node]
    python_functions: Mapping[str, Any]
    parameters: Mapping[str, Node] = field(default_factory=dict)
    windows: Mapping[str, exp.Expr] = field(default_factory=dict)

    def position(self, node: exp.Expr) -> list[int] | None:
        """A call's name, or else all the names and literals in the node."""
        marked = [node] if "start" in node.meta else [part for part in node.walk() if "start" in part.meta]
        if not marked:
            return None
        start, end = min(part.meta["start"] for part in marked), max(part.meta["end"] for part in marked)
        return _analyser.position(self.text, start, end + 1)

    def read(self, node: exp.Expr, *keys: str) -> list[Any]:
        """The node's parts. It must have no others, or something that the user wrote would be dropped."""
        for key, value in node.args.items():
            if key not in keys and value:
                raise self.refuse(value[0] if isinstance(value, list) else value, node, key)
        return [node.args.get(key) for key in keys]

    def refuse(self, part: object, node: exp.Expr, key: str = "") -> PySparkException:
        what = f"{key.strip('_').replace('_', ' ').upper()} in {node.key.upper()}" if key else node.key.upper()
        at = self.position(part) if isinstance(part, exp.Expr) else None
        return _analyser.locate(refusal(f"This SQL ({what})", "Write it in another way."), at or self.position(node))

    def invalid(self, node: exp.Expr, message: str) -> PySparkException:
        return _analyser.locate(ParseException(message, "PARSE_SYNTAX_ERROR"), self.position(node))
