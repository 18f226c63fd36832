"""Imports a file past a statement that fails, so that all of its faults are found at once and the rest of it runs.

Exceptions are raised as ever, and are caught only when they reach the top of the file: a `try` in the file comes first.
"""

import __future__

import ast
import sys
import traceback
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from viewproof.deferred import with_deferred_annotations
from viewproof.diagnosis import Diagnosis, diagnose
from viewproof.placeholder import Placeholder, fault_of
from viewproof.places import ROOT, source_of

# Told the file, the fault, and the text of the statement that failed.
OnFault = Callable[[str, Diagnosis, str], None]

# By path, the text to run where the file's own would be.
in_place_of: dict[str, str] = {}


class ResumingLoader(SourceFileLoader):
    def __init__(self, name: str, path: str, on_fault: OnFault) -> None:
        super().__init__(name, path)
        self.on_fault = on_fault

    def exec_module(self, module: ModuleType) -> None:
        source = in_place_of.get(self.path) or self.get_data(self.path)
        code = self.source_to_code(with_deferred_annotations(source, self.path), self.path)
        scope = vars(module)
        try:
            # A sound file runs whole, and pays nothing for what follows.
            exec(code, scope)
            return
        except Exception as error:
            line = next(line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_code is code)
            statements = ast.parse(source_of(self.path)).body
            index = next(index for index, each in enumerate(statements) if (each.end_lineno or 0) >= line)
            failed, *rest = statements[index:]
            if isinstance(failed, ast.Import | ast.ImportFrom) and len(failed.names) > 1:
                rest.insert(0, failed)
            else:
                self._pass_over(failed, error, scope)

        flags = code.co_flags & __future__.annotations.compiler_flag
        for statement in _one_import_each(rest):
            try:
                exec(compile(ast.Module([statement], []), self.path, "exec", flags, dont_inherit=True), scope)
            except Exception as error:
                self._pass_over(statement, error, scope)

    def _pass_over(self, statement: ast.stmt, error: Exception, scope: dict[str, Any]) -> None:
        if isinstance(statement, ast.ImportFrom) and statement.names[0].name == "*":
            # There is no telling which names are now missing.
            raise error
        read = (
            each.id for each in ast.walk(statement) if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Load)
        )
        fault = next(filter(None, (fault_of(scope.get(name)) for name in read)), None) or diagnose(error)
        self.on_fault(self.path.removeprefix(ROOT), fault, ast.unparse(statement))
        scope.update(dict.fromkeys(list(_spoiled_names(statement, scope)), Placeholder(fault)))


@contextmanager
def resuming(paths: Collection[str], on_fault: OnFault) -> Iterator[None]:
    """Gives these files that loader, whichever file imports them first."""
    stems = {path.removesuffix(".py").removesuffix("/__init__").rpartition("/")[2] for path in paths}

    class Finder:
        def find_spec(self, name: str, path: Sequence[str] | None, _: ModuleType | None = None, /) -> ModuleSpec | None:
            spec = PathFinder.find_spec(name, path) if name.rpartition(".")[2] in stems else None
            if spec is None or spec.origin is None or spec.origin not in paths:
                return None
            spec.loader = ResumingLoader(name, spec.origin, on_fault)
            return spec

    finder = Finder()
    sys.meta_path.insert(sys.meta_path.index(PathFinder), finder)
    try:
        yield
    finally:
        sys.meta_path.remove(finder)


def _one_import_each(statements: list[ast.stmt]) -> Iterator[ast.stmt]:
    """One misspelt name in an import does not cost the others."""
    for statement in statements:
        if isinstance(statement, ast.Import | ast.ImportFrom):
            yield from (type(statement)(**{**vars(statement), "names": [alias]}) for alias in statement.names)
        else:
            yield statement


def _spoiled_names(node: ast.AST, scope: dict[str, Any]) -> Iterator[str]:
    """The names that a statement would have bound, and the collections that it would have changed."""
    match node:
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
            yield node.name
        case ast.Name(ctx=ast.Store()):
            yield node.id
        case ast.alias():
            # `import a.b` does not undo an earlier `import a.c`.
            name = node.asname or node.name.partition(".")[0]
            if name not in scope:
                yield name
        case ast.Subscript(ctx=ast.Store(), value=target) | ast.Expr(ast.Call(ast.Attribute(value=target))):
            while isinstance(target, ast.Subscript):
                target = target.value
            if isinstance(target, ast.Name) and issubclass(type(scope.get(target.id)), list | dict | set):
                yield target.id
        case ast.comprehension() | ast.Lambda():
            pass
        case _:
            for child in ast.iter_child_nodes(node):
                yield from _spoiled_names(child, scope)
