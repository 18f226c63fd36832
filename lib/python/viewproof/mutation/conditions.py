"""What Python, pandas and PySpark code asks of its columns, as lib/mutation/findings.ts has it."""

import ast
from collections.abc import Iterator
from typing import Any

from viewproof.mutation.code import Code, Constant, name_of_call

SIGNS: dict[type, str] = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_TEXT_TESTS = ("contains", "startswith", "endswith")
TESTS = ("isin", "between", "like", *_TEXT_TESTS, "notna", "notnull", "isna", "isnull", "isNull", "isNotNull")
_ON_NUMBERS = ("sum", "mean", "avg", "abs", "round", "ceil", "floor", "sqrt", "log", "log1p", "std", "stddev", "clip")


def is_mask(node: ast.AST) -> bool:
    """Whether it picks a frame's rows when it stands in square brackets."""
    match node:
        case ast.BinOp(op=ast.BitAnd() | ast.BitOr()) | ast.UnaryOp(op=ast.Invert()) | ast.Compare():
            return True
    return name_of_call(node) in TESTS


def filter_of(code: Code, node: ast.AST) -> tuple[ast.expr, ast.expr] | None:
    """The frame and the condition, if this keeps some of a frame's rows."""
    match node:
        case ast.Call(ast.Attribute(frame, "filter" | "where" | "query"), [condition], []):
            return None if isinstance(condition, ast.List) else (frame, condition)
        case ast.Subscript(frame, condition, ast.Load()) if is_mask(_assigned(code, condition)):
            return frame.value if isinstance(frame, ast.Attribute) and frame.attr == "loc" else frame, condition
    return None


def comparisons_in(code: Code) -> Iterator[dict[str, Any]]:
    filters = [_assigned(code, found[1]) for node in code.nodes if (found := filter_of(code, node))]
    filtering = {part for condition in filters for part in ast.walk(condition)}
    for node in code.nodes:
        for subject, operator, value in _tests(code, node):
            if column := _column_of(code, subject):
                yield {
                    "column": column,
                    "operator": operator,
                    "value": str(value),
                    "isText": isinstance(value, str),
                    "isFilter": node in filtering,
                    "text": " ".join(code.file.text_of(node).split()),
                }


def _tests(code: Code, node: ast.AST) -> Iterator[tuple[ast.AST, str, Constant]]:
    def constants(operand: ast.AST) -> list[Constant]:
        named = code.value_of(operand)
        if isinstance(named, list | tuple | set | frozenset):
            return sorted((each for each in named if type(each) in (int, float, str)), key=str)
        items = operand.elts if isinstance(operand, ast.List | ast.Tuple | ast.Set) else [operand]
        items = [each.args[0] if isinstance(each, ast.Call) and name_of_call(each) == "lit" else each for each in items]
        return [value for each in items if (value := code.constant_of(each)) is not None]

    match node:
        case ast.Compare(first, operators, others):
            for left, operator, right in zip([first, *others], operators, others, strict=False):
                sign = {ast.Eq: "=", ast.In: "=", ast.NotEq: "<>", ast.NotIn: "<>"}.get(type(operator))
                if sign := sign or SIGNS.get(type(operator)):
                    yield from ((left, sign, value) for value in constants(right))
                    yield from ((right, _MIRRORED.get(sign, sign), value) for value in constants(left))
        case ast.Call(ast.Attribute(subject, "between"), [low, high]):
            yield from ((subject, ">=", value) for value in constants(low))
            yield from ((subject, "<=", value) for value in constants(high))
        case ast.Call(ast.Attribute(subject, name), operands) if name in ("isin", "like", *_TEXT_TESTS):
            for value in (value for operand in operands for value in constants(operand)):
                yield subject, "=", str(value).replace("%", "") if name == "like" else value


def joined_columns(code: Code) -> Iterator[tuple[str, str]]:
    """The pairs of columns on which two frames are joined."""
    for call in code.nodes:
        if isinstance(call, ast.Call) and name_of_call(call) in ("join", "merge"):
            sides = [code.constant_of(each.value) for each in call.keywords if each.arg in ("left_on", "right_on")]
            pairs: list[list[object]] = [[*sides]]
            tests = [each for each in ast.walk(call) if isinstance(each, ast.Compare)]
            pairs += [[_column_of(code, side) for side in (each.left, *each.comparators)] for each in tests]
            yield from ((str(pair[0]), str(pair[1])) for pair in pairs if len(pair) == 2 and all(pair))


def numeric_columns(code: Code) -> Iterator[str]:
    for node in code.nodes:
        operands: list[ast.expr] = []
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Sub | ast.Mult | ast.Div | ast.FloorDiv | ast.Mod):
            operands = [node.left, node.right]
        elif isinstance(node, ast.Call) and name_of_call(node) in _ON_NUMBERS:
            operands = [*node.args, getattr(node.func, "value", node)]
        for operand in operands:
            name = operand.value if isinstance(operand, ast.Constant) else _column_of(code, operand)
            if isinstance(name, str):
                yield name


def _column_of(code: Code, node: ast.AST) -> str | None:
    match _assigned(code, node):
        case ast.Subscript(slice=ast.Constant(str(name))):
            return name
        case ast.Call(args=[ast.Constant(str(name)), *_]) as call if name_of_call(call) in ("col", "column", "get"):
            return name.rpartition(".")[2]
        case ast.Attribute(inner, "str") | ast.Call(ast.Attribute(inner, "lower" | "upper" | "strip" | "fillna")):
            return _column_of(code, inner)
        case ast.Attribute(attr=name) | ast.Name(id=name) if code.constant_of(node) is None:
            return name
    return None


def _assigned(code: Code, node: ast.AST) -> ast.AST:
    """What a local name was first given."""
    for each in code.nodes if isinstance(node, ast.Name) else []:
        if isinstance(each, ast.Assign) and getattr(each.targets[0], "id", None) == getattr(node, "id", ""):
            return each.value
    return node
