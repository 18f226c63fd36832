"""Imports from the pure-Python wheels in the project's `wheels/` folder, with no step to install them."""

import os
import sys
from collections.abc import Iterable, Sequence
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from importlib.metadata import Distribution, DistributionFinder

_FOLDER = "/project/wheels"
_UNPACKED = "/lib/wheels"
_LARGEST_MEGABYTES = 200


class _Wheel(NamedTuple):
    """One version of a file."""

    name: str
    size: int
    modified: int


class _Refusal(NamedTuple):
    reason: str


# The folder that each wheel was unpacked to, or why it was not.
_opened: dict[_Wheel, str | _Refusal] = {}


class WheelFinder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        return PathFinder.find_spec(name, _folders()) if path is None else None

    def find_distributions(self, context: "DistributionFinder.Context") -> Iterable["Distribution"]:
        """Many packages ask importlib.metadata for their own version as they start."""
        return PathFinder.find_distributions(type(context)(name=context.name, path=_folders()))

    def invalidate_caches(self) -> None:
        """Forgets the wheels that were removed or replaced, and every module that came from one."""
        for wheel in _opened.keys() - _listing():
            folder = _opened.pop(wheel)
            if isinstance(folder, str):
                _forget(folder)


def refusals() -> list[str]:
    outcomes = _open_all().items()
    return [f"wheels/{wheel.name} {outcome.reason}." for wheel, outcome in outcomes if isinstance(outcome, _Refusal)]


def _folders() -> list[str]:
    return [outcome for outcome in _open_all().values() if isinstance(outcome, str)]


def _listing() -> list[_Wheel]:
    if not os.path.isdir(_FOLDER):
        return []
    files = [entry for entry in os.scandir(_FOLDER) if entry.name.endswith(".whl") and entry.is_file()]
    return sorted(_Wheel(file.name, file.stat().st_size, file.stat().st_mtime_ns) for file in files)


def _open_all() -> dict[_Wheel, str | _Refusal]:
    listing = _listing()
    for wheel in listing:
        if wheel not in _opened:
            # Opening imports modules, and those that are missing bring the search back here.
            _opened[wheel] = _Refusal("could not be opened")
            _opened[wheel] = _open(wheel)
    return {wheel: _opened[wheel] for wheel in listing}


def _open(wheel: _Wheel) -> str | _Refusal:
    """Unpacks it, because packages expect their data to be real files."""
    import zipfile

    folder = f"{_UNPACKED}/{wheel.name}-{wheel.size}-{wheel.modified}"
    try:
        with zipfile.ZipFile(f"{_FOLDER}/{wheel.name}") as archive:
            if any(name.endswith((".so", ".pyd", ".dylib")) for name in archive.namelist()):
                return _Refusal("holds compiled code, which cannot run here")
            if sum(file.file_size for file in archive.infolist()) > _LARGEST_MEGABYTES * 1_000_000:
                return _Refusal(f"unpacks to more than {_LARGEST_MEGABYTES} MB")
            archive.extractall(folder)
    # A damaged archive fails in many ways, and none of them may fail an unrelated import.
    except Exception:
        return _Refusal("is damaged, or is not a wheel")
    return folder


def _forget(folder: str) -> None:
    import shutil

    for name, module in list(sys.modules.items()):
        if str(getattr(module, "__dict__", {}).get("__file__")).startswith(f"{folder}/"):
            del sys.modules[name]
    shutil.rmtree(folder, ignore_errors=True)
