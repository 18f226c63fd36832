"""All that the host needs to know of some code, as lib/mutation/findings.ts has it."""

import ast
from collections.abc import Sequence
from typing import Any

from viewproof.mutation.code import Code
from viewproof.mutation.conditions import comparisons_in, joined_columns, numeric_columns
from viewproof.mutation.mistakes import mistakes_in, numbers_in
from viewproof.mutation.queries import queries_in


def findings_of(codes: Sequence[Code]) -> dict[str, Any]:
    return {
        "sources": {code.file.path: code.file.text for code in codes},
        "queries": [query for code in codes for query in queries_in(code)],
        "edits": [{"file": code.file.path, **edit._asdict()} for code in codes for edit in mistakes_in(code)],
        "numbers": [number for code in codes for number in numbers_in(code)],
        "comparisons": [each for code in codes for each in comparisons_in(code)],
        "joinedColumns": [pair for code in codes for pair in joined_columns(code)],
        "numericColumns": [name for code in codes for name in numeric_columns(code)],
        "loops": any(isinstance(node, ast.While) for code in codes for node in code.nodes),
    }
