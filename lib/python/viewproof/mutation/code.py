"""Finds the code that a function runs, in whichever of the project's files it is."""

import ast
import inspect
import sys
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate
from types import CellType, FunctionType, ModuleType
from typing import Any

from viewproof import places
from viewproof.modules import project_modules

Constant = int | float | str


class SourceFile:
    """Offsets count UTF-16 units, as the host's strings do."""

    def __init__(self, filename: str) -> None:
        self.path = filename.removeprefix(places.ROOT)
        self.text = places.source_of(filename)
        self.lines = self.text.split("\n")
        self._starts = [0, *accumulate(width(line) + 1 for line in self.lines)]

    def span(self, node: Any) -> tuple[int, int]:
        return self._offset(node.lineno, node.col_offset), self._offset(node.end_lineno, node.end_col_offset)

    def between(self, start: int, end: int) -> str:
        return self._units[2 * start : 2 * end].decode("utf-16-le")

    def text_of(self, node: ast.AST) -> str:
        return self.between(*self.span(node))

    def edited(self, start: int, end: int, text: str) -> str:
        return self.between(0, start) + text + self.between(end, len(self._units))

    @cached_property
    def _units(self) -> bytes:
        return self.text.encode("utf-16-le")

    def _offset(self, line: int, byte: int) -> int:
        return self._starts[line - 1] + width(self.lines[line - 1].encode()[:byte].decode())


def width(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


class Code:
    """Statements or expressions of one file, with the values of the names that they take from outside."""

    def __init__(self, filename: str, roots: Iterable[ast.AST], scope: dict[str, Any]) -> None:
        self.file = SourceFile(filename)
        self.parents: dict[ast.AST, ast.AST] = {}
        self.nodes = [node for root in roots for node in self._walk(root)]
        bound = {node.id for node in self.nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
        self._scope = {name: value for name, value in scope.items() if name not in bound} | dict(self._imports())

    def value_of(self, node: ast.AST) -> object:
        """Of a name from outside, or of a member of one of the project's modules. Otherwise None."""
        if isinstance(node, ast.Name):
            return self._scope.get(node.id)
        if isinstance(node, ast.Attribute) and isinstance(owner := self.value_of(node.value), ModuleType):
            return vars(owner).get(node.attr) if places.is_in_project(vars(owner).get("__file__")) else None
        return None

    def constant_of(self, node: ast.AST) -> Constant | None:
        """A number or a text, whether it is written out or has a name."""
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            positive = self.constant_of(node.operand)
            return -positive if isinstance(positive, int | float) else None
        value: Any = node.value if isinstance(node, ast.Constant) else self.value_of(node)
        return value if type(value) in (int, str) or (type(value) is float and abs(value) < 1e300) else None

    def ancestors(self, node: ast.AST) -> Iterator[ast.AST]:
        while node in self.parents:
            node = self.parents[node]
            yield node

    def _walk(self, node: ast.AST) -> Iterator[ast.AST]:
        if _is_commentary(node):
            return
        yield node
        for child in ast.iter_child_nodes(node):
            self.parents[child] = node
            yield from self._walk(child)

    def _imports(self) -> Iterator[tuple[str, object]]:
        """Tecton asks for imports inside the function."""
        for node in self.nodes:
            if isinstance(node, ast.ImportFrom) and (module := sys.modules.get(node.module or "")):
                yield from ((each.asname or each.name, vars(module).get(each.name)) for each in node.names)
            elif isinstance(node, ast.Import):
                yield from ((each.asname or each.name, sys.modules.get(each.name)) for each in node.names)


def name_of_call(node: ast.AST | None) -> str:
    """`sum` for both `sum(...)` and `F.sum(...)`. Empty if it is no call."""
    function = node.func if isinstance(node, ast.Call) else None
    return function.attr if isinstance(function, ast.Attribute) else getattr(function, "id", "")


def _is_commentary(node: ast.AST) -> bool:
    """What cannot change a result, or only refuses to give one."""
    if isinstance(node, ast.Expr):
        reports = ("print", "show", "printSchema", "explain", "debug", "info", "warn", "warning", "error", "exception")
        return isinstance(node.value, ast.Constant) or name_of_call(node.value) in reports
    return isinstance(node, ast.Raise | ast.Assert)


def reached_code(starts: Iterable[object]) -> list[Code]:
    """That of these functions and classes, of those that they use, and of the queries that they take from outside."""
    found: dict[object, Code] = {}
    pending = list(starts)
    for start in pending:
        for function in _own_functions(start):
            node = places.function_node(function.__code__)
            if node is None or function.__code__ in found:
                continue
            defaults = filter(None, [*node.args.defaults, *node.args.kw_defaults])
            code = Code(function.__code__.co_filename, [*defaults, *node.body], _scope_of(function))
            found[function.__code__] = code
            for each in code.nodes:
                value = code.value_of(each)
                if isinstance(value, str) and " " in value:
                    found.update(_assignments_of(value))
                elif value is not None:
                    pending.append(value)
    return list(found.values())


def _own_functions(value: object) -> list[FunctionType]:
    members = list(vars(value).values()) if isinstance(value, type) else [value]
    # A UDF, a partial and a static method each hold a function.
    held = [inspect.getattr_static(each, "func", None) or each for each in members]
    functions = [inspect.unwrap(each) for each in held if isinstance(each, FunctionType | staticmethod)]
    return [each for each in functions if isinstance(each, FunctionType) and places.place_of_code(each.__code__)]


def _scope_of(function: FunctionType) -> dict[str, Any]:
    code = function.__code__
    cells = zip(code.co_freevars, function.__closure__ or (), strict=True)
    outer = function.__globals__ | {name: cell.cell_contents for name, cell in cells if cell != CellType()}
    return {name: value for name, value in outer.items() if name not in (*code.co_varnames, *code.co_cellvars)}


def _assignments_of(text: str) -> Iterator[tuple[object, Code]]:
    for module in project_modules().values():
        scope = vars(module)
        names = {name for name, value in scope.items() if value is text}
        for statement in ast.parse(places.source_of(scope["__file__"])).body if names else []:
            match statement:
                case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, ast.expr() as value):
                    if name in names:
                        yield (module, name), Code(scope["__file__"], [value], scope)
