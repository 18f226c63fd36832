"""Fetches a bundled package at its first import, so that a SQL view never pays for pandas."""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

import _viewproof_host


class BundledPackageFinder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        # pandas tries pyarrow as it starts, and works without it. Loading it would triple the wait.
        if path is not None or (name == "pyarrow" and _is_starting("pandas")):
            return None
        if not _viewproof_host.install(name):
            return None
        importlib.invalidate_caches()
        return PathFinder.find_spec(name)


def _is_starting(module: str) -> bool:
    return getattr(getattr(sys.modules.get(module), "__spec__", None), "_initializing", False)


def load_on_import() -> None:
    # Last, so that a project's own module of the same name wins, as it would over site-packages.
    sys.meta_path.append(BundledPackageFinder())
