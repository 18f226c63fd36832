"""Imports the project's files, and forgets them again."""

import importlib
import linecache
import os
import sys
from types import ModuleType
from typing import NamedTuple

from viewproof.diagnosis import Diagnosis, diagnose
from viewproof.places import ROOT, is_in_project, source_of
from viewproof.resuming import OnFault, ResumingLoader, resuming
from viewproof.stand_ins import finder

_ENVIRONMENT = dict(os.environ)


class FailedImport(NamedTuple):
    file: str
    diagnosis: Diagnosis
    # The code that did not run for it: one statement, or the whole file.
    source: str


def project_modules() -> dict[str, ModuleType]:
    """Those of the imported modules that are the project's own."""
    found = {}
    for name, module in list(sys.modules.items()):
        # Not by getattr, which would set off a lazy module.
        attributes = getattr(module, "__dict__", {})
        search = getattr(attributes.get("__path__"), "_path", [])
        if any(is_in_project(path) for path in [attributes.get("__file__"), *search]):
            found[name] = module
    return found


def enter_project() -> None:
    """Makes the project the import root, as it is on disk now."""
    for name in project_modules():
        del sys.modules[name]
    if "pyspark.sql" in sys.modules and (session := sys.modules["pyspark.sql"].SparkSession.getActiveSession()):
        session.stop()
    os.environ.clear()
    os.environ.update(_ENVIRONMENT)
    finder.forget()
    root = ROOT.rstrip("/")
    os.chdir(root)
    # A package under src/ is usually installed before its tests run.
    sys.path[:] = [root, *(folder for folder in sys.path if not is_in_project(f"{folder}/")), f"{ROOT}src"]
    importlib.invalidate_caches()
    linecache.clearcache()


def import_files(files: list[str]) -> list[FailedImport]:
    """A file that fails does not keep the others from loading, nor a statement the rest of its file."""
    failures = []

    def note(file: str, fault: Diagnosis, source: str) -> None:
        failures.append(FailedImport(file, Diagnosis(fault.message, fault.location or {"file": file}), source))

    with resuming({ROOT + file for file in files}, note):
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
