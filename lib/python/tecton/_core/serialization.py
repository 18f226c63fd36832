"""Gives a function only what would survive Tecton's serialization of it, so that code that would fail there fails here.

Tecton stores a function's source, with the module-level names that it uses written out as they were at definition.
"""

import ast
import builtins
import copy
import dis
import math
import sys
from collections.abc import Callable, Iterator
from types import CellType, CodeType, FunctionType, ModuleType, SimpleNamespace
from typing import Any

from tecton._core import settings
from viewproof import places
from viewproof.deferred import DeferredModule
from viewproof.failures import UserError
from viewproof.tables import kind_of

Function = Callable[..., Any]
# Given a name from outside a function, and its value: why it would be lost, or None if it is kept.
_Dropping = Callable[[str, object], str | None]

_LOADS = ("LOAD_GLOBAL", "LOAD_NAME")


class _Scope(dict[str, Any]):
    """A function's globals. A name that Tecton would drop in silence explains itself when it is used."""

    def __init__(self, withheld: dict[str, str]) -> None:
        self.withheld = withheld

    def __missing__(self, name: str) -> Any:
        raise NameError(self.withheld[name]) if name in self.withheld else KeyError(name)


def serialized(function: Function, why_dropped: _Dropping | None = None) -> Function:
    if not settings.current.serializes or not isinstance(function, FunctionType):
        return function
    return _Serializer(why_dropped or _why_dropped).function(function)


def inlined(function: Function) -> Function:
    """Marks a function that the earliest SDK stores along with those that call it."""
    function._is_inlined = True  # type: ignore[attr-defined]
    return function


def serialized_body(function: Function, provided: str | None = None) -> Function:
    """As the earliest SDK stores a function: with those that are `@inlined`, and nothing else from outside it."""

    def why_dropped(name: str, value: object) -> str | None:
        members = vars(value).values() if isinstance(value, ModuleType) and is_own_module(value) else [value]
        if name == provided or any(getattr(each, "_is_inlined", None) is True for each in members):
            return _why_dropped(name, value)
        is_own = isinstance(value, FunctionType) and _is_own_function(value)
        return f"Only a function's body is stored. {'Mark it with @inlined' if is_own else 'Import or define it inside the function'}."

    return serialized(function, why_dropped)


class _Serializer:
    def __init__(self, why_dropped: _Dropping) -> None:
        self.why_dropped = why_dropped
        self.done: dict[FunctionType, FunctionType] = {}

    def function(self, original: FunctionType) -> FunctionType:
        if original in self.done:
            return self.done[original]
        code = original.__code__
        _check_annotations(original)
        scope = _Scope({})
        scope.update(__name__=original.__globals__.get("__name__"), __builtins__=builtins)
        cells = tuple(CellType() for _ in code.co_freevars)
        result = self.done[original] = FunctionType(code, scope, original.__name__, original.__defaults__, cells)
        result.__kwdefaults__ = original.__kwdefaults__

        for name, attributes, line in outer_names(code):
            if name in original.__globals__:
                value = original.__globals__[name]
                if reason := self.why_dropped(name, value):
                    scope.withheld[name] = f"name '{name}' is not defined where Tecton runs {code.co_name}. {reason}"
                else:
                    scope[name] = self.capture(name, value, attributes, code, line, scope.get(name))
        for name, cell, source in zip(code.co_freevars, cells, original.__closure__ or (), strict=True):
            if source != CellType():
                value = source.cell_contents
                is_module = isinstance(value, ModuleType)
                cell.cell_contents = value if is_module else self.capture(name, value, [], code, code.co_firstlineno)
        return result

    def capture(
        self, name: str, value: Any, attributes: list[str], code: CodeType, line: int, earlier: Any = None
    ) -> Any:
        """`attributes` are those read from the value at this use, and `earlier` is what other uses have captured."""
        if isinstance(value, ModuleType):
            if not is_own_module(value) or not attributes or not hasattr(value, attributes[0]):
                return earlier or value
            module = earlier if isinstance(earlier, SimpleNamespace) else SimpleNamespace()
            first, *rest = attributes
            part = self.capture(f"{name}.{first}", getattr(value, first), rest, code, line, vars(module).get(first))
            setattr(module, first, part)
            return module
        if earlier is not None:
            return earlier
        if isinstance(value, FunctionType):
            return self.function(value) if _is_own_function(value) else value
        if isinstance(value, type):
            return value
        if _is_literal(value) or type(value).__name__ == "StructType":
            return copy.deepcopy(value)
        raise UserError(
            f'{code.co_name} uses "{name}", {kind_of(value)} from outside it, which Tecton cannot serialize. '
            "Define or import it inside the function.",
            places.place(code.co_filename, line) if places.is_in_project(code.co_filename) else None,
        )


def is_own_module(module: ModuleType) -> bool:
    # Not by getattr, which would set off a deferred import.
    attributes = vars(module)
    return any(map(places.is_in_project, [attributes.get("__file__"), *attributes.get("__path__", [])]))


def _is_own_function(function: FunctionType) -> bool:
    return places.is_in_project(function.__code__.co_filename)


def _is_literal(value: object) -> bool:
    """Whether its `repr` is source for it."""
    if type(value) is dict:
        return all(_is_literal(key) and _is_literal(item) for key, item in value.items())
    if type(value) is list or type(value) is tuple or type(value) is set or type(value) is frozenset:
        return all(map(_is_literal, value))
    if type(value) is float:
        return math.isfinite(value)
    return value is None or type(value) in (bool, int, str, bytes)


def _why_dropped(name: str, value: object) -> str | None:
    if isinstance(value, ModuleType) and not is_own_module(value) and not _is_named(name, value):
        return f"A module keeps only its own name. Put `import {value.__name__} as {name}` inside the function."
    if isinstance(value, FunctionType) and value.__name__ == "<lambda>":
        return "A lambda loses its name. Define it with def."
    return None


def _is_named(name: str, module: ModuleType) -> bool:
    return name == module.__name__ if isinstance(module, DeferredModule) else sys.modules.get(name) is module


def outer_names(code: CodeType) -> Iterator[tuple[str, list[str], int]]:
    """Each use of a global name, with the chain of attributes read from it, and its line."""
    uses: list[tuple[str, list[str], int]] = []
    in_chain = False
    for instruction in dis.get_instructions(code):
        if instruction.opname in _LOADS:
            line = instruction.positions.lineno if instruction.positions else None
            uses.append((instruction.argval, [], line or code.co_firstlineno))
        elif in_chain and instruction.opname == "LOAD_ATTR":
            uses[-1][1].append(instruction.argval)
        in_chain = instruction.opname in _LOADS or (in_chain and instruction.opname in ("LOAD_ATTR", "EXTENDED_ARG"))
    yield from uses
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from outer_names(constant)


def _check_annotations(function: FunctionType) -> None:
    """Annotations are evaluated when Tecton defines the function again, so a dropped name in one fails at once."""
    code = function.__code__
    node = places.function_node(code) if function.__annotations__ and _is_own_function(function) else None
    if node is None:
        return
    annotations = [each.annotation for each in ast.walk(node.args) if isinstance(each, ast.arg)]
    for annotation in filter(None, [*annotations, node.returns]):
        for name in (each for each in ast.walk(annotation) if isinstance(each, ast.Name)):
            value = function.__globals__.get(name.id)
            if isinstance(value, ModuleType) and _why_dropped(name.id, value):
                raise UserError(
                    f'Tecton cannot serialize {code.co_name}, because an annotation uses the alias "{name.id}". '
                    f"Remove the annotation, or write {value.__name__} in full.",
                    places.place(code.co_filename, name.lineno),
                )
