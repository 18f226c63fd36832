"""Finds the SQL in Python's strings. lib/mutation/sql reads it."""

import ast
import io
import re
import tokenize
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from viewproof.mutation.code import Code, name_of_call, width

_LOOKS_LIKE_SQL = re.compile(r"(?is:^[\s(]*(--.*\n\s*)?(select|with)\s)|\b(SELECT|WHERE|JOIN|HAVING|WHEN)\s")
_ESCAPES = {"\n": "", "n": "\n", "t": " "}

# What stands in the SQL, and its start and end in the file.
Piece = tuple[str, int, int]


def queries_in(code: Code) -> Iterator[dict[str, Any]]:
    """Each with the place of every character. What Python fills in stays in braces, unless it is a plain constant."""
    for node in code.nodes:
        is_text = isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))
        if not is_text or any(isinstance(each, ast.JoinedStr) for each in code.ancestors(node)):
            continue
        parent = code.parents.get(node)
        call = name_of_call(parent)
        is_expression = call in ("filter", "where", "query", "expr", "selectExpr", "sql", "Calculation")
        parts = node.values if isinstance(node, ast.JoinedStr) else [node]
        literal = " ".join(str(part.value) for part in parts if isinstance(part, ast.Constant))
        if is_expression or _LOOKS_LIKE_SQL.search(literal) or getattr(parent, "arg", None) == "expr":
            pieces = list(_pieces(code, node))
            yield {
                "file": code.file.path,
                "text": "".join(text for text, _, _ in pieces),
                "places": [(start, end) for text, start, end in pieces for _ in range(width(text))],
                "role": {"filter": "filter", "where": "filter", "query": "pandasFilter"}.get(call, "other"),
            }


def _pieces(code: Code, node: ast.AST) -> Iterator[Piece]:
    parts = node.values if isinstance(node, ast.JoinedStr) else []
    holes = {code.file.span(part)[0]: part for part in parts if isinstance(part, ast.FormattedValue)}
    for at, end, is_raw in _insides(code.file.text_of(node), code.file.span(node)[0]):
        rest = code.file.between(at, end)
        index = 0
        while index < len(rest):
            written = text = rest[index]
            if at in holes:
                written, text = code.file.text_of(holes[at]), _filling(code, holes[at])
            elif written == "\\" and not is_raw:
                written = rest[index : index + 2]
                text = _ESCAPES.get(written[1:], written[1:])
            yield text, at, at + width(written)
            at, index = at + width(written), index + len(written)


def _filling(code: Code, hole: ast.FormattedValue) -> str:
    value, written = code.constant_of(hole.value), code.file.text_of(hole)
    if value is not None and re.fullmatch(r"[\w.-]+", str(value)) and not hole.format_spec:
        return repr(value) if hole.conversion == ord("r") else str(value)
    return written if re.fullmatch(r"\{[\w.]+\}", written) else "{}"


def _insides(literal: str, offset: int) -> Iterator[tuple[int, int, bool]]:
    """What is between the quotes of each of the strings that Python joins into this one, and whether it is raw."""
    lines = f"({literal})".split("\n")
    starts = list(accumulate((width(line) + 1 for line in lines), initial=offset - 1))
    opened: list[tuple[int, bool]] = []
    for token in tokenize.generate_tokens(io.StringIO(f"({literal})").readline):
        if token.type not in (tokenize.STRING, tokenize.FSTRING_START, tokenize.FSTRING_END):
            continue
        start = starts[token.start[0] - 1] + width(lines[token.start[0] - 1][: token.start[1]])
        end = start + width(token.string)
        opening = re.match(r"""(\w*)('''|\"\"\"|'|")""", token.string)
        assert opening
        is_raw = "r" in opening[1].lower()
        if token.type == tokenize.FSTRING_START:
            opened.append((end, is_raw))
        elif token.type == tokenize.FSTRING_END:
            inside, is_raw = opened.pop()
            if not opened:
                yield inside, start, is_raw
        elif not opened:
            yield start + opening.end(), end - len(opening[2]), is_raw
