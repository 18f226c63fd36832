"""Fetches a package at its first import, so that a SQL view never pays for pandas."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import _bootstrap
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader, SourcelessFileLoader
from types import ModuleType

import _viewproof_host

from viewproof import late_pyarrow, wheels
from viewproof.stand_ins import finder

_find_spec = _bootstrap._find_spec  # type: ignore[attr-defined]
_under_way: list[str] = []


class BundledPackageFinder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        # pandas tries pyarrow as it starts, and works without it. Loading it would triple the wait.
        if path is not None or (name == "pyarrow" and _is_starting("pandas")):
            return None
        if not _viewproof_host.is_bundled(name):
            return None
        with _announced(name):
            _viewproof_host.install(name)
        PathFinder.invalidate_caches()
        return PathFinder.find_spec(name)


def _is_starting(module: str) -> bool:
    return getattr(getattr(sys.modules.get(module), "__spec__", None), "_initializing", False)


def _find_for_import(name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
    __tracebackhide__ = True
    spec: ModuleSpec | None = _find_spec(name, path, target)
    if spec is None and (remedy := _remedy(name) if path is None else finder.remedy(name)):
        raise ModuleNotFoundError(f"No module named {name!r}. {remedy}", name=name)
    if spec is None or path is not None:
        return spec
    if name == "pyarrow":
        late_pyarrow.prepare(spec)
    if _viewproof_host.is_bundled(name) and isinstance(spec.loader, SourceFileLoader | SourcelessFileLoader):
        vars(spec.loader)["exec_module"] = _announced(name)(spec.loader.exec_module)
    return spec


@contextmanager
def _announced(name: str) -> Iterator[None]:
    """Tells the host of the package that the user waits for, and not of those that it needs in turn."""
    _under_way.append(name)
    if len(_under_way) == 1:
        _viewproof_host.announce(name)
    try:
        yield
    finally:
        _under_way.pop()
        if not _under_way:
            _viewproof_host.announce(None)


def _remedy(name: str) -> str:
    if name in sys.stdlib_module_names:
        return "Python in WebAssembly lacks this part of the standard library."
    return " ".join(
        [
            "Viewproof comes with numpy, pandas, pyarrow, scipy and scikit-learn.",
            "For another package, put its pure-Python wheel in the project's wheels/ folder.",
            *wheels.refusals(),
        ]
    )


def load_on_import() -> None:
    # Last, so that a project's own module of the same name wins, as it would over site-packages.
    sys.meta_path += [BundledPackageFinder(), wheels.WheelFinder(), finder.StandInFinder()]
    # A finder cannot tell an import from importlib.util.find_spec, which must answer None and not raise.
    _bootstrap._find_spec = _find_for_import  # type: ignore[attr-defined]
