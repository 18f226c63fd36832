"""Puts off `import pandas` at the top of a file until pandas is used, since many files import it for nothing."""

import ast
import builtins
import importlib
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from types import ModuleType
from typing import Any

from viewproof.places import is_in_project

_SLOW = ("pandas", "numpy")
_TABLE_TYPES = ("DataFrame", "Series", "ndarray")


class DeferredModule(ModuleType):
    """Stands in one file for the real module. It is never in `sys.modules`, so no other import can come upon it."""

    def __getattr__(self, name: str) -> Any:
        return getattr(importlib.import_module(self.__name__), name)

    def __setattr__(self, name: str, value: object) -> None:
        setattr(importlib.import_module(self.__name__), name, value)

    def __delattr__(self, name: str) -> None:
        delattr(importlib.import_module(self.__name__), name)

    def __dir__(self) -> list[str]:
        return dir(importlib.import_module(self.__name__))


@contextmanager
def deferring_imports() -> Iterator[None]:
    original = builtins.__import__

    def deferring(
        name: str,
        globals: Mapping[str, Any] | None = None,
        locals: Mapping[str, Any] | None = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> ModuleType:
        __tracebackhide__ = True
        if name in _SLOW and name not in sys.modules and not fromlist and level == 0:
            is_at_top = globals is locals and is_in_project((globals or {}).get("__file__"))
            if is_at_top:
                return DeferredModule(name)
        return original(name, globals, locals, fromlist or (), level)

    builtins.__import__ = deferring
    try:
        yield
    finally:
        builtins.__import__ = original


def with_deferred_annotations(source: bytes | str, path: str) -> bytes | str | ast.Module:
    """Quotes a function's annotation such as `pandas.DataFrame`, which would otherwise count as a use."""
    text = source if isinstance(source, str) else source.decode(errors="replace")
    if not any(f"import {name}" in text for name in _SLOW):
        return source
    tree = ast.parse(source, path)
    names: set[str] = set()
    for statement in tree.body:
        if isinstance(statement, ast.Import):
            names.update(alias.asname or alias.name for alias in statement.names if alias.name in _SLOW)
        elif isinstance(statement, ast.FunctionDef):
            statement.returns = _quoted(statement.returns, names)
            for parameter in ast.iter_child_nodes(statement.args):
                if isinstance(parameter, ast.arg):
                    parameter.annotation = _quoted(parameter.annotation, names)
    return tree


def _quoted(annotation: ast.expr | None, modules: set[str]) -> ast.expr | None:
    match annotation:
        case ast.Attribute(ast.Name(module), name) if module in modules and name in _TABLE_TYPES:
            return ast.copy_location(ast.Constant(f"{module}.{name}"), annotation)
    return annotation
