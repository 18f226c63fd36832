"""The mistakes that people make in Python, pandas and PySpark, each as one edit of the source."""

import ast
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from viewproof.mutation.code import Code, name_of_call, width
from viewproof.mutation.conditions import SIGNS, TESTS, filter_of

_COMPARISONS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "=="}
_OPERATORS: dict[type, tuple[str, str]] = {
    ast.Add: ("+", "-"),
    ast.Sub: ("-", "+"),
    ast.Mult: ("*", "/"),
    ast.Div: ("/", "*"),
    ast.FloorDiv: ("//", "/"),
    ast.BitAnd: ("&", "|"),
    ast.BitOr: ("|", "&"),
    ast.And: ("and", "or"),
    ast.Or: ("or", "and"),
}
_FUNCTIONS = {
    **dict.fromkeys(("sum", "mean", "avg", "median", "min"), "max"),
    **dict.fromkeys(("countDistinct", "count_distinct", "nunique"), "count"),
    "max": "min",
    "ceil": "floor",
    "floor": "ceil",
    "desc": "asc",
    "asc": "desc",
}
_CLEANERS = ("dropna", "distinct", "dropDuplicates", "drop_duplicates")
_GIVES_VALUES = ("when", "otherwise", "lit", "fillna", "where")
# Their numbers say how the work is done, and not what comes of it.
_TUNING = ("repartition", "coalesce", "DecimalType", "sleep", "range")


class Edit(NamedTuple):
    kind: str
    description: str
    start: int
    end: int
    text: str


def mistakes_in(code: Code) -> Iterator[Edit]:
    for node in code.nodes:
        for find in (_operators, _filters, _branches, _functions, _joins, _texts):
            yield from find(code, node)


def numbers_in(code: Code) -> Iterator[dict[str, Any]]:
    """The host changes them, as it does those in SQL."""
    for node in code.nodes:
        value, parent = code.constant_of(node), code.parents.get(node)
        is_position = isinstance(parent, ast.Slice | ast.Subscript) or getattr(parent, "arg", None) == "axis"
        is_part = isinstance(parent, ast.FormattedValue) or (parent and code.constant_of(parent) is not None)
        if isinstance(value, int | float) and not (is_position or is_part or name_of_call(parent) in _TUNING):
            start, end = code.file.span(node)
            yield {"file": code.file.path, "start": start, "end": end, "value": str(value)}


def _quoted(code: Code, node: ast.AST) -> str:
    return f"`{' '.join(code.file.text_of(node).split())}`"


def _past_layout(code: Code, start: int, end: int) -> int:
    """The offset of what follows an operand's closing brackets, spaces and comments."""
    layout = re.match(r"(?:[\s)\\]|#.*)*", code.file.between(start, end))
    return start + width(layout[0] if layout else "")


def _operators(code: Code, node: ast.AST) -> Iterator[Edit]:
    def swap(kind: str, left: ast.AST, right: ast.AST, old: str, new: str) -> Edit:
        at = _past_layout(code, code.file.span(left)[1], code.file.span(right)[0])
        return Edit(kind, f"`{new}` in place of `{old}` in {_quoted(code, node)}", at, at + len(old), new)

    match node:
        case ast.Compare(first, operators, others):
            for left, operator, right in zip([first, *others], operators, others, strict=False):
                if sign := SIGNS.get(type(operator)):
                    yield swap("comparison", left, right, sign, _COMPARISONS[sign])
                elif isinstance(operator, ast.In):
                    yield swap("comparison", left, right, "in", "not in")
        case ast.BinOp(left, sign_node, right) if type(sign_node) in _OPERATORS:
            parts = list(ast.walk(node))
            joins_texts = any(isinstance(each, ast.JoinedStr | ast.List) for each in parts) or any(
                isinstance(code.constant_of(each), str) for each in (left, right)
            )
            if not (joins_texts and isinstance(sign_node, ast.Add | ast.Mult)) and not _is_conjunct(code, left):
                yield swap("operator", left, right, *_OPERATORS[type(sign_node)])
        case ast.BoolOp(word, [left, right, *_]):
            yield swap("operator", left, right, *_OPERATORS[type(word)])


def _is_conjunct(code: Code, node: ast.AST) -> bool:
    """Whether it is one of the parts that `&` joins into a filter's condition."""
    parent = code.parents.get(node)
    if not (isinstance(parent, ast.BinOp) and isinstance(parent.op, ast.BitAnd)):
        return False
    return filter_of(code, code.parents.get(parent, parent)) is not None or _is_conjunct(code, parent)


def _filters(code: Code, node: ast.AST) -> Iterator[Edit]:
    def dropped(what: str, frame: ast.AST) -> Edit:
        # Brackets around the frame stay, and the edit starts on the filter's own line.
        start, end = code.file.span(frame)[1], code.file.span(node)[1]
        return Edit("filter", f"{what} is dropped", _past_layout(code, start, end), end, "")

    if found := filter_of(code, node):
        frame, condition = found
        if not (isinstance(condition, ast.BinOp) and isinstance(condition.op, ast.BitAnd)):
            yield dropped(f"the filter {_quoted(code, condition)}", frame)
    elif _is_conjunct(code, node) and not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitAnd)):
        if isinstance(node, ast.expr):
            always = f"(({code.file.text_of(node)}) | True)"
            yield Edit("filter", f"the filter {_quoted(code, node)} is dropped", *code.file.span(node), always)
    elif isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.func.attr in _CLEANERS:
        yield dropped(f"`{node.func.attr}`", node.func.value)
    elif isinstance(node, ast.comprehension):
        for test in node.ifs:
            yield Edit("filter", f"the filter {_quoted(code, test)} is dropped", *code.file.span(test), "True")


def _branches(code: Code, node: ast.AST) -> Iterator[Edit]:
    match node:
        case ast.If(test, body) if any(each in code.nodes for each in body):
            never = f"(({code.file.text_of(test)}) and False)"
        case ast.IfExp(test):
            never = f"(({code.file.text_of(test)}) and False)"
        case ast.Call(args=[test, _, *_]) if name_of_call(node) in ("when", "where"):
            never = f"(({code.file.text_of(test)}) & False)"
        case _:
            return
    yield Edit("branch", f"the branch for {_quoted(code, test)} is never taken", *code.file.span(test), never)


def _functions(code: Code, node: ast.AST) -> Iterator[Edit]:
    name = name_of_call(node)
    if isinstance(node, ast.Call) and name in _FUNCTIONS:
        start, end = code.file.span(node.func)
        other = text = _FUNCTIONS[name]
        if isinstance(node.func, ast.Name):
            # The other function has not been imported.
            module = getattr(code.value_of(node.func), "__module__", "builtins")
            module = "pyspark.sql.functions" if module.startswith("pyspark") else module
            if module == "builtins" and name not in ("sum", "min", "max"):
                return
            text = f"__import__({module!r}, fromlist=[{other!r}]).{other}"
        yield Edit("function", f"`{other}` in place of `{name}`", max(start, end - len(name)), end, text)
    elif isinstance(node, ast.Constant) and isinstance(node.value, str) and node.value in _FUNCTIONS:
        calls = {name_of_call(each) for each in code.ancestors(node)}
        if calls & {"agg", "aggregate", "transform"}:
            other = _FUNCTIONS[node.value]
            yield Edit("function", f"`{other}` in place of `{node.value}`", *code.file.span(node), repr(other))


def _joins(code: Code, node: ast.AST) -> Iterator[Edit]:
    name = name_of_call(node)
    if not isinstance(node, ast.Call) or name not in ("join", "merge"):
        return
    named = {each.arg: each.value for each in node.keywords}
    how = named.get("how") or (node.args[2] if len(node.args) > 2 else None)
    if how is None and (name == "merge" or "on" in named or len(node.args) == 2):
        if not code.file.text_of(node.func).endswith("path.join"):
            end = max(code.file.span(each)[1] for each in [*node.args, *named.values()])
            closing = code.file.span(node)[1] - 1
            comma = "" if "," in code.file.between(end, closing) else ", "
            yield Edit("join", "a left join in place of an inner one", closing, closing + 1, f"{comma}how='left')")
    elif how is not None and isinstance(old := code.constant_of(how), str) and old != "cross":
        new = "left" if old == "inner" else "semi" if "anti" in old else "anti" if "semi" in old else "inner"
        yield Edit("join", f"the join is `{new}`, not `{old}`", *code.file.span(how), repr(new))


def _texts(code: Code, node: ast.AST) -> Iterator[Edit]:
    """Most texts name columns. Those that are compared, or given as values, are constants."""
    value = code.constant_of(node)
    if not isinstance(value, str):
        return
    parent = code.parents.get(node)
    user = code.parents.get(parent) if isinstance(parent, ast.List | ast.Tuple | ast.Set) else parent
    call = name_of_call(user)
    is_value = call in _GIVES_VALUES and (call != "where" or len(getattr(user, "args", [])) > 1)
    if call == "const" and (duration := re.fullmatch(r"(\d+)(\s*[a-z]+)", value)):
        other = f"{int(duration[1]) - 1 or 2}{duration[2]}"
    elif is_value or call in TESTS or isinstance(user, ast.Compare | ast.IfExp | ast.Return) and " " not in value:
        other = f"{value}x"
    else:
        return
    yield Edit("constant", f"`{other!r}` in place of `{value!r}`", *code.file.span(node), repr(other))
