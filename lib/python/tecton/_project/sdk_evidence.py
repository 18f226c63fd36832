"""Finds the places where a project's code tells which SDK it was written for."""

import ast
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from tecton._generations.history import FROM_10, KEYWORDS, MODULES, NAMES, UP_TO_09, Span

_EXPORTING = ("tecton", "tecton.aggregation_functions")
_VIEWS = ("batch_feature_view", "stream_feature_view", "BatchFeatureView", "StreamFeatureView", "FeatureTable")


class Clue(NamedTuple):
    span: Span
    line: int
    # Completes "sources.py:3 uses ...".
    what: str
    # It may as well be a slip in newer code, and so counts only where nothing is newer.
    is_weak: bool = False


# An edit costs only the edited file.
@lru_cache(maxsize=4096)
def clues_in(source: str) -> list[Clue]:
    if "tecton" not in source:
        return []
    try:
        nodes = list(_walk(ast.parse(source)))
    except (SyntaxError, ValueError):
        # While one file is being typed, its imports still speak for it.
        head = [line for line in source.splitlines() if line.startswith("from tecton") and "(" not in line]
        return [clue for line in head if line != source for clue in clues_in(line)]
    return sorted(_clues(nodes), key=lambda clue: clue.line)


def _walk(tree: ast.AST) -> Iterator[ast.AST]:
    """Without what a `try` guards, since that code is ready for an SDK that lacks it."""
    pending = [tree]
    while pending:
        node = pending.pop()
        if isinstance(node, ast.Import | ast.ImportFrom | ast.Attribute | ast.Call):
            yield node
        if not isinstance(node, ast.Try):
            pending += ast.iter_child_nodes(node)


def _clues(nodes: list[ast.AST]) -> Iterator[Clue]:
    # By the name that each has in this file.
    modules: set[str] = set()
    imported: dict[str, str] = {}
    for node in nodes:
        if isinstance(node, ast.Import):
            modules.update(alias.asname or alias.name for alias in node.names if alias.name == "tecton")
            yield from (Clue(MODULES[each.name], node.lineno, each.name) for each in node.names if each.name in MODULES)
        elif isinstance(node, ast.ImportFrom) and node.module in MODULES:
            yield Clue(MODULES[node.module], node.lineno, node.module)
        elif isinstance(node, ast.ImportFrom) and node.module in _EXPORTING:
            imported.update((alias.asname or alias.name, alias.name) for alias in node.names)
            yield from (Clue(NAMES[each.name], each.lineno, each.name) for each in node.names if each.name in NAMES)

    def tecton_name(node: ast.expr) -> str | None:
        if isinstance(node, ast.Name):
            return imported.get(node.id) or (
                node.id if "*" in imported and node.id in (*NAMES, *_VIEWS, "Entity") else None
            )
        is_member = isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id in modules
        return node.attr if is_member and isinstance(node, ast.Attribute) else None

    for node in nodes:
        if isinstance(node, ast.Attribute | ast.Call):
            name = tecton_name(node.func if isinstance(node, ast.Call) else node)
            if name in NAMES:
                yield Clue(NAMES[name], node.lineno, name)
            if name and isinstance(node, ast.Call):
                yield from _clues_of_call(name, node)


def _clues_of_call(name: str, call: ast.Call) -> Iterator[Clue]:
    given = {keyword.arg: keyword for keyword in call.keywords}
    for keyword, node in given.items():
        # ModelConfig has an output_schema of its own.
        if keyword in KEYWORDS and name != "ModelConfig":
            yield Clue(KEYWORDS[keyword], node.lineno, f"{keyword}=")
    if name == "Entity" and "join_keys" in given:
        if any(isinstance(key, ast.Constant) for key in getattr(given["join_keys"].value, "elts", [])):
            yield Clue(UP_TO_09, given["join_keys"].lineno, "join keys without types")
    elif name in _VIEWS and "features" in given:
        yield Clue(FROM_10, given["features"].lineno, "features=")
    elif name in _VIEWS and "schema" in given:
        yield Clue(UP_TO_09, given["schema"].lineno, "schema=")
    elif name in _VIEWS and None not in given:
        yield Clue(UP_TO_09, call.lineno, "a view without features=", is_weak=True)
