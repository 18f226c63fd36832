"""Reduces any value to plain data that is equal whenever the value is, in every run and on every machine."""

import copyreg
import dis
import sys
from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta
from enum import Enum
from functools import lru_cache
from types import CellType, CodeType, FunctionType, ModuleType, SimpleNamespace
from typing import Any

from tecton._core.serialization import is_own_module, outer_names
from tecton._versions.sql_text import is_closed, sql_tokens
from tecton._versions.syntax import function_syntax, module_digest
from viewproof import places

_CLASS_BOOKKEEPING = frozenset(
    [
        "__module__",
        "__doc__",
        "__dict__",
        "__weakref__",
        "__dataclass_fields__",
        "__dataclass_params__",
        "__slotnames__",
        "_abc_impl",
    ]
)


class Reducer:
    """For one value. It notes each function, class and object, so that none is described twice and a cycle ends."""

    def __init__(self) -> None:
        # Holding each value keeps its id from being reused.
        self._described: dict[int, tuple[int, object]] = {}
        self._open: set[int] = set()

    def reduce(self, value: Any) -> object:
        if value is None or type(value) in (bool, int, float, complex, str, bytes):
            return value
        if id(value) in self._open:
            return ["cycle"]
        self._open.add(id(value))
        try:
            return self._compound(value)
        finally:
            self._open.remove(id(value))

    def _compound(self, value: Any) -> object:
        if isinstance(value, Enum):
            return [type(value).__name__, value.name, self.reduce(value.value)]
        if isinstance(value, datetime | timedelta):
            return ["time", str(value)]
        if isinstance(value, list | tuple):
            return ["list" if isinstance(value, list) else "tuple", *map(self.reduce, value)]
        if isinstance(value, Mapping):
            return ["dict", *([self.reduce(key), self.reduce(item)] for key, item in value.items())]
        if isinstance(value, set | frozenset):
            return ["set", *sorted(ascii(Reducer().reduce(each)) for each in value)]
        if isinstance(value, ModuleType):
            source = places.source_of(value.__file__ or "") if is_own_module(value) else None
            return ["module", value.__name__ if source is None else module_digest(source)]
        if isinstance(value, CodeType):
            return ["bytecode", *map(self.reduce, _instructions(value))]

        if id(value) in self._described:
            return ["again", self._described[id(value)][0]]
        self._described[id(value)] = len(self._described), value
        if isinstance(value, FunctionType):
            return self.function(value)
        return self._class(value) if isinstance(value, type) else self._instance(value)

    def function(self, function: FunctionType, returns_sql: bool = False) -> object:
        """Its code, and all that it takes from outside."""
        code = function.__code__
        cells = zip(code.co_freevars, function.__closure__ or (), strict=True)
        taken = {name: cell.cell_contents for name, cell in cells if cell != CellType()}
        if not _is_own(code):
            # A library's decorator keeps the project's function in its closure.
            return ["library", function.__globals__.get("__name__"), code.co_qualname, self.reduce(taken)]

        taken.update(_globals_used(function))
        defaults = self.reduce([function.__defaults__, function.__kwdefaults__])
        node = places.function_node(code)
        if node is None:
            return ["function", self.reduce(code), defaults, self.reduce(taken)]
        reads_queries = all(is_closed(each) for each in taken.values() if isinstance(each, str))
        syntax = function_syntax(node, returns_sql=returns_sql, reads_queries=reads_queries)
        for name in syntax.query_names:
            if isinstance(taken.get(name), str):
                taken[name] = sql_tokens(taken[name]) or taken[name]
        imported = [module for name in syntax.imports if (module := sys.modules.get(name)) and is_own_module(module)]
        return ["function", syntax.digest, defaults, self.reduce(dict(sorted(taken.items()))), self.reduce(imported)]

    def _class(self, cls: type) -> object:
        module = sys.modules.get(cls.__module__)
        if module is None or not is_own_module(module):
            # Where in this package a class lives is our business.
            return ["class", "tecton" if cls.__module__.startswith("tecton.") else cls.__module__, cls.__qualname__]
        members = {name: value for name, value in vars(cls).items() if name not in _CLASS_BOOKKEEPING}
        return ["class", cls.__name__, self.reduce(cls.__bases__), self.reduce(members)]

    def _instance(self, value: Any) -> object:
        if isinstance(value, property):
            return ["property", self.reduce([value.fget, value.fset])]
        try:
            wrapped = getattr(value, "__wrapped__", None)
            # What pickle would store, which for a global is its name.
            reducer = copyreg.dispatch_table.get(type(value))
            state = wrapped or (reducer(value) if reducer else value.__reduce_ex__(2))
        except Exception:
            # It holds a connection, a lock or the like, and so no data.
            state = None
        if isinstance(state, tuple):
            state = [list(each) if isinstance(each, Iterator) else each for each in state]
        return ["object", self.reduce(type(value)), self.reduce(state)]


def _is_own(code: CodeType) -> bool:
    # Code made by `exec` is in no file.
    return places.is_in_project(code.co_filename) or code.co_filename == "<string>"


@lru_cache(maxsize=4096)
def _uses(code: CodeType) -> list[tuple[str, list[str], int]]:
    return list(outer_names(code))


def _globals_used(function: FunctionType) -> Iterator[tuple[str, object]]:
    """Of a module of the project, only the members that are read. Serialization has made it a namespace."""
    for name, attributes, _ in _uses(function.__code__):
        if name in function.__globals__:
            value = function.__globals__[name]
            for attribute in attributes:
                is_own = is_own_module(value) if isinstance(value, ModuleType) else isinstance(value, SimpleNamespace)
                if not is_own or not hasattr(value, attribute):
                    break
                name, value = f"{name}.{attribute}", getattr(value, attribute)
            yield name, value


def _instructions(code: CodeType) -> Iterator[object]:
    """Stands in for the syntax of a lambda. Layout adds NOPs, so a jump is given by how many instructions precede it."""
    kept = [each for each in dis.get_instructions(code) if each.opname != "NOP"]
    yield code.co_varnames
    for each in kept:
        is_jump = each.opcode in dis.hasjrel
        yield each.opname, sum(other.offset < each.argval for other in kept) if is_jump else each.argval
