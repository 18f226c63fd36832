"""Lets pyarrow start at any time. pandas looks for it only once, so a pandas that started first has to be told."""

import importlib
import sys
from importlib.abc import InspectLoader
from importlib.machinery import ModuleSpec, SourcelessFileLoader
from pathlib import Path
from types import ModuleType

_ZONES = Path("/usr/share/zoneinfo")

# The parts of pandas that define names under `if not pa_version_under10p1`.
_WITH_ARROW_NAMES = [
    "pandas.core.arrays._arrow_string_mixins",
    "pandas.core.arrays.arrow.accessors",
    "pandas.core.arrays.arrow.array",
    "pandas.core.arrays.string_arrow",
]


class _PyarrowLoader(SourcelessFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        _link_time_zones()
        super().exec_module(module)
        if "pandas.core.arrays" in sys.modules:
            _tell_pandas(module)


def prepare(spec: ModuleSpec) -> None:
    if isinstance(spec.loader, SourcelessFileLoader):
        spec.loader = _PyarrowLoader(spec.name, spec.loader.path)


def _link_time_zones() -> None:
    """Arrow's C++ reads zones from where Unix keeps them."""
    if not _ZONES.exists():
        _ZONES.parent.mkdir(parents=True, exist_ok=True)
        _ZONES.symlink_to(importlib.import_module("tzdata.zoneinfo").__path__[0])


def _tell_pandas(pyarrow: ModuleType) -> None:
    versions = vars(importlib.reload(sys.modules["pandas.compat.pyarrow"]))
    flags = {name: value for name, value in versions.items() if name.startswith("pa_version_under")}
    for name, module in list(sys.modules.items()):
        if name.startswith("pandas."):
            vars(module).update({flag: flags[flag] for flag in flags.keys() & vars(module).keys()})
    for name in _WITH_ARROW_NAMES:
        _add_missing_names(sys.modules[name])
    vars(sys.modules["pandas.core.dtypes.dtypes"])["pa"] = pyarrow
    arrays = (pyarrow.Array, pyarrow.ChunkedArray)
    vars(sys.modules["pandas._libs.lib"])["is_pyarrow_array"] = lambda value: isinstance(value, arrays)


def _add_missing_names(module: ModuleType) -> None:
    """Unlike a reload, this keeps the classes that the rest of pandas already holds."""
    assert isinstance(module.__loader__, InspectLoader)
    names = dict(vars(module))
    exec(module.__loader__.get_code(module.__name__) or "", names)
    vars(module).update(names | vars(module))
