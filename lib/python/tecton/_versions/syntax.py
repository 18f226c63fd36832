"""Reduces code to a digest of its syntax, which layout, comments, docstrings and position do not change."""

import ast
import hashlib
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from tecton._versions.queries import Queries, Query, is_inert, queries_in

_DIGITS = 12
# `kind` is the u of u"text".
_IGNORED_FIELDS = ("ctx", "kind", "type_comment", "type_ignores")


class Syntax(NamedTuple):
    digest: str
    # Names from outside the function that it uses only as a query.
    query_names: set[str]
    # The modules that it imports as it runs.
    imports: list[str]


def digest(data: object) -> str:
    """`data` is made of lists, tuples and scalars, whose `ascii` is the same on every machine."""
    return hashlib.sha256(ascii(data).encode()).hexdigest()[:_DIGITS]


# A file's nodes are kept for as long as its text is unchanged, so an edit costs only the edited file.
@lru_cache(maxsize=4096)
def function_syntax(node: ast.FunctionDef, *, returns_sql: bool, reads_queries: bool) -> Syntax:
    """Without the function's name and decorators, which are not what it computes."""
    queries = queries_in(node, returns_sql) if reads_queries else Queries({}, set())
    return Syntax(
        digest(list(_tokens([node.args, node.returns, node.body], queries.written))),
        queries.named,
        list(_imports(node)),
    )


@lru_cache(maxsize=256)
def module_digest(source: str) -> str:
    return digest(list(_tokens(ast.parse(source).body, {})))


def _tokens(root: object, queries: Mapping[ast.AST, Query]) -> Iterator[object]:
    # No recursion, since a long chain of method calls is a deep tree.
    pending = [root]
    while pending:
        node = pending.pop()
        if isinstance(node, list):
            items = [each for each in node if not is_inert(each)]
            yield ("list", len(items))
            pending += reversed(items)
        elif not isinstance(node, ast.AST):
            yield node
        elif node in queries:
            yield ("sql", queries[node].tokens)
            pending.append(queries[node].fillings)
        elif isinstance(node, ast.JoinedStr) and all(isinstance(each, ast.Constant) for each in node.values):
            pending.append(node.values[0] if node.values else ast.Constant(""))
        else:
            # A field that is empty is left out, so one that a later Python adds changes nothing.
            fields = {
                name: value
                for name, value in ast.iter_fields(node)
                if name not in _IGNORED_FIELDS and value not in (None, [])
            }
            yield (type(node).__name__, *fields)
            pending += reversed(fields.values())


def _imports(function: ast.FunctionDef) -> Iterator[str]:
    for node in ast.walk(function):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))
