"""Finds things in the project's source files."""

import ast
import inspect
import linecache
import os
import re
import warnings
from functools import lru_cache
from os.path import commonprefix
from types import CodeType

from viewproof.failures import Location, SqlPosition, ViewproofWarning

# In WebAssembly the project is always mounted here. CPython is told where it is.
ROOT = os.path.join(os.environ.get("VIEWPROOF_ROOT", "/project"), "")
_NOT_THE_PROJECTS = re.compile(r"\.whl/|/(site-packages|node_modules)/")

# How much of the text on each side of a token is compared, to tell its occurrences apart.
_CONTEXT = 200


def is_in_project(filename: str | None) -> bool:
    return filename is not None and filename.startswith(ROOT) and not _NOT_THE_PROJECTS.search(filename, len(ROOT) - 1)


def place(filename: str, line: int) -> Location:
    return {"file": filename.removeprefix(ROOT), "line": line}


def place_of_code(code: CodeType) -> Location | None:
    """The `def` line, and not that of a decorator."""
    if not is_in_project(code.co_filename):
        return None
    node = function_node(code)
    return place(code.co_filename, node.lineno if node else code.co_firstlineno)


def place_of_caller() -> Location | None:
    frame = inspect.currentframe()
    while frame and not is_in_project(frame.f_code.co_filename):
        frame = frame.f_back
    return place(frame.f_code.co_filename, frame.f_lineno) if frame else None


def warn_at_caller(message: str) -> None:
    frame, level = inspect.currentframe(), 1
    while frame and not is_in_project(frame.f_code.co_filename):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ViewproofWarning, stacklevel=level)


def file_being_imported() -> str:
    """The innermost of the project's files whose top level is running, or nothing."""
    frame = inspect.currentframe()
    while frame and not (frame.f_code.co_name == "<module>" and is_in_project(frame.f_code.co_filename)):
        frame = frame.f_back
    return frame.f_code.co_filename.removeprefix(ROOT) if frame else ""


def source_of(filename: str) -> str:
    return "".join(linecache.getlines(filename))


@lru_cache(maxsize=256)
def _nodes_by_line(source: str) -> dict[int, list[ast.AST]]:
    """A function is listed at its first decorator, where its code object starts."""
    nodes: dict[int, list[ast.AST]] = {}
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call | ast.Subscript | ast.FunctionDef):
            first = min([node, *getattr(node, "decorator_list", [])], key=lambda each: each.lineno)
            nodes.setdefault(first.lineno, []).append(node)
    return nodes


def nodes_at(filename: str, line: int) -> list[ast.AST]:
    """The calls, subscripts and functions that start on a line, outermost first."""
    return _nodes_by_line(source_of(filename)).get(line, [])


def function_node(code: CodeType) -> ast.FunctionDef | None:
    nodes = nodes_at(code.co_filename, code.co_firstlineno)
    return next((node for node in nodes if isinstance(node, ast.FunctionDef) and node.name == code.co_name), None)


def place_of_keyword(call: Location, keyword: str | None) -> Location:
    """The line of an argument, where the call spells it out."""
    if keyword is None:
        return call
    for node in nodes_at(ROOT + call["file"], call.get("line", 0)):
        for argument in node.keywords if isinstance(node, ast.Call) else []:
            if argument.arg == keyword:
                return place(call["file"], argument.lineno)
    return call


def place_in_sql(near: Location, position: SqlPosition) -> Location:
    """Where a token of an assembled query was typed: the occurrence in the file whose surroundings agree the most.

    This holds however the query was put together, by f-string, concatenation, `format` or `dedent`.
    """
    text, start, end = position
    if not text[start:end].strip():
        # The query ended too early, so its last word is the nearest thing to point at.
        last = re.search(r"\S+\s*$", text[:end])
        start, end = (last.start(), len(text[:end].rstrip())) if last else (0, 0)
    token = text[start:end].partition("\n")[0].rstrip()
    end = start + len(token)
    source = source_of(ROOT + near["file"])
    matches = list(re.finditer(rf"(?<!\w){re.escape(token)}(?!\w)", source)) if token else []
    if not matches:
        return near

    def surroundings(whole: str, left: int, right: int) -> list[str]:
        sides = whole[max(left - _CONTEXT, 0) : left][::-1], whole[right : right + _CONTEXT]
        return [re.sub(r"""[\s"'\\]""", "", side) for side in sides]

    def line_of(match: re.Match[str]) -> int:
        return source.count("\n", 0, match.start()) + 1

    def fit(match: re.Match[str]) -> tuple[int, bool, int]:
        sides = zip(surroundings(text, start, end), surroundings(source, *match.span()), strict=True)
        distance = line_of(match) - near.get("line", 1)
        return sum(len(commonprefix(pair)) for pair in sides), distance >= 0, -abs(distance)

    best = max(matches, key=fit)
    column = best.start() - source.rfind("\n", 0, best.start())
    line = line_of(best)
    return {"file": near["file"], "line": line, "column": column, "endLine": line, "endColumn": column + len(token)}
