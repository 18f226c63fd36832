"""Finds the strings of a function that are whole SQL queries. Any other may end up inside a literal, where spaces count."""

import ast
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from tecton._versions.sql_text import HOLE, is_closed, sql_tokens

_TAKE_SQL = ("sql", "expr", "selectExpr")


class Query(NamedTuple):
    tokens: list[str]
    # The expressions that fill its holes, in order.
    fillings: list[ast.expr]


class Queries(NamedTuple):
    written: dict[ast.AST, Query]
    # Names from outside the function that it uses only as a query.
    named: set[str]


def queries_in(function: ast.FunctionDef, returns_sql: bool) -> Queries:
    nodes = list(ast.walk(function))
    uses = Counter(node.id for node in nodes if isinstance(node, ast.Name))
    assigned = {
        node.targets[0].id: node.value
        for node in nodes
        if isinstance(node, ast.Assign) and len(node.targets) == 1 and isinstance(node.targets[0], ast.Name)
    }
    found = Queries({}, set())
    for root in [*(_returned(function) if returns_sql else []), *_passed_as_sql(nodes)]:
        text, is_dedented = _unwrapped(root, False)
        if isinstance(text, ast.Name) and text.id in assigned and uses[text.id] == 2:
            text, is_dedented = _unwrapped(assigned[text.id], is_dedented)
        elif isinstance(text, ast.Name) and uses[text.id] == 1 and not is_dedented:
            found.named.add(text.id)
        template, fillings = _template(text)
        tokens = sql_tokens(template)
        # How far a literal of several lines is dedented depends on the lines around it.
        if tokens and template.strip(HOLE) and not (is_dedented and any("\n" in token for token in tokens)):
            found.written[text] = Query(tokens, fillings)
    return found if all(map(is_closed, _fragments(function, found))) else Queries({}, set())


def _returned(node: ast.AST) -> Iterator[ast.expr]:
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.Return) and child.value:
            yield child.value
        elif not isinstance(child, ast.expr | ast.FunctionDef | ast.AsyncFunctionDef):
            yield from _returned(child)


def _passed_as_sql(nodes: list[ast.AST]) -> Iterator[ast.expr]:
    for node in nodes:
        if isinstance(node, ast.Call) and _callee(node) in _TAKE_SQL:
            yield from node.args if _callee(node) == "selectExpr" else node.args[:1]


def _callee(call: ast.Call) -> str | None:
    return getattr(call.func, "attr", None) or getattr(call.func, "id", None)


def _unwrapped(node: ast.expr, is_dedented: bool) -> tuple[ast.expr, bool]:
    """The text within `dedent`, `.format` and `.strip`."""
    if isinstance(node, ast.Call):
        if _callee(node) == "dedent" and len(node.args) == 1:
            return _unwrapped(node.args[0], True)
        if isinstance(node.func, ast.Attribute) and (
            _callee(node) == "format" or (_callee(node) == "strip" and not node.args)
        ):
            return _unwrapped(node.func.value, is_dedented)
    return node, is_dedented


def _template(root: ast.expr) -> tuple[str, list[ast.expr]]:
    text, fillings, pending = "", [], [root]
    while pending:
        node = pending.pop()
        if isinstance(node, ast.JoinedStr):
            pending += reversed(node.values)
        elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
            pending += [node.right, node.left]
        elif isinstance(node, ast.Constant) and isinstance(node.value, str) and HOLE not in node.value:
            text += node.value
        else:
            text += HOLE
            fillings.append(node)
    return text, fillings


def _fragments(function: ast.FunctionDef, queries: Queries) -> Iterator[str]:
    """The function's other strings, which may fill a query's holes."""
    pending: list[ast.AST] = [*function.body, function.args]
    while pending:
        node = pending.pop()
        if node in queries.written:
            pending += queries.written[node].fillings
        elif isinstance(node, ast.JoinedStr | ast.Constant):
            text, fillings = _template(node)
            yield text
            pending += (each for each in fillings if each is not node)
        elif not is_inert(node):
            pending += ast.iter_child_nodes(node)


def is_inert(node: object) -> bool:
    """A statement that does nothing, such as a docstring."""
    return isinstance(node, ast.Pass) or (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant))
