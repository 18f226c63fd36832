"""Imports the project's files, and forgets them again."""

import importlib
import linecache
import os
import sys
from collections.abc import Collection
from types import ModuleType
from typing import NamedTuple
from zipimport import zipimporter

from viewproof.deferred import deferring_imports
from viewproof.diagnosis import Diagnosis, diagnose
from viewproof.places import ROOT, is_in_project, source_of
from viewproof.resuming import OnFault, ResumingLoader, resuming
from viewproof.stand_ins import finder

# What every load starts with.
ENVIRONMENT = dict(os.environ)


class FailedImport(NamedTuple):
    file: str
    diagnosis: Diagnosis
    # The code that did not run for it: one statement, or the whole file.
    source: str


def project_modules() -> dict[str, ModuleType]:
    def is_own(module: ModuleType) -> bool:
        # Not by getattr, which would set off a lazy module.
        attributes = getattr(module, "__dict__", {})
        if file := attributes.get("__file__"):
            return is_in_project(file)
        return any(map(is_in_project, getattr(attributes.get("__path__"), "_path", [])))

    return {name: module for name, module in sys.modules.items() if is_own(module)}


def enter_project(kept: Collection[str] = ()) -> set[str]:
    """Makes the project the import root, as it is on disk now. Gives those of the `kept` files that stay imported."""
    staying = _forget_modules(kept)
    if "pyspark.sql" in sys.modules and (session := sys.modules["pyspark.sql"].SparkSession.getActiveSession()):
        session.stop()
    os.environ.clear()
    os.environ.update(ENVIRONMENT)
    if not kept:
        finder.forget()
    root = ROOT.rstrip("/")
    os.chdir(root)
    # A package under src/ is usually installed before its tests run.
    sys.path[:] = [root, *(folder for folder in sys.path if not is_in_project(f"{folder}/")), f"{ROOT}src"]
    # The standard library's archive never changes, and reading its index again would take longer than all the rest.
    for importer in sys.path_importer_cache.values():
        if isinstance(importer, zipimporter) and not is_in_project(importer.archive):
            vars(importer)["invalidate_caches"] = lambda: None
    importlib.invalidate_caches()
    for path in linecache.cache.keys() - {ROOT + file for file in staying}:
        del linecache.cache[path]
    return staying


def _forget_modules(kept: Collection[str]) -> set[str]:
    staying = set()
    for name, module in project_modules().items():
        file = (vars(module).get("__file__") or "").removeprefix(ROOT)
        # A folder without `__init__.py` has no file, and holds the modules that stay.
        if file in kept or (kept and not file):
            staying.add(file)
            continue
        del sys.modules[name]
        package, _, member = name.rpartition(".")
        if getattr(sys.modules.get(package), "__dict__", {}).get(member) is module:
            delattr(sys.modules[package], member)
    return staying - {""}


def import_files(files: list[str]) -> list[FailedImport]:
    """A file that fails does not keep the others from loading, nor a statement the rest of its file."""
    failures = []

    def note(file: str, fault: Diagnosis, source: str) -> None:
        failures.append(FailedImport(file, Diagnosis(fault.message, fault.location or {"file": file}), source))

    with resuming({ROOT + file for file in files}, note), deferring_imports():
        for file in files:
            try:
                _import_file(file, note)
            except KeyboardInterrupt:
                raise
            # A script may call sys.exit().
            except BaseException as error:
                note(file, diagnose(error), source_of(ROOT + file))
    return failures


def _import_file(file: str, on_fault: OnFault) -> None:
    parts = file.removesuffix(".py").removesuffix("/__init__").split("/")
    if not any("." in part for part in parts):
        name = ".".join(parts)
        if getattr(importlib.import_module(name), "__file__", None) == ROOT + file:
            return
    # No import statement can name this file: it has a dot in its name, or another module has taken that name.
    from importlib.util import module_from_spec, spec_from_file_location

    spec = spec_from_file_location(file, ROOT + file, loader=ResumingLoader(file, ROOT + file, on_fault))
    assert spec and spec.loader
    sys.modules[file] = module_from_spec(spec)
    spec.loader.exec_module(sys.modules[file])
