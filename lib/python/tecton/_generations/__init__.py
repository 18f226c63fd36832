"""The front end of each SDK generation: a module whose `EXPORTS` are what `tecton` then exports."""

from importlib import import_module
from typing import Any

from tecton._core import settings

# Each with the first version that it serves, newest first.
_FRONT_ENDS = [((0, 0), "current")]
_SUBMODULES = ("aggregation_functions", "conf", "types")


def export(name: str) -> Any:
    if name in _SUBMODULES:
        return import_module(f"tecton.{name}")
    sdk = settings.current.sdk
    if name == "__version__":
        return f"{sdk[0]}.{sdk[1]}.0"
    front_end = import_module(f"{__name__}.{next(module for first, module in _FRONT_ENDS if sdk >= first)}")
    if name == "__all__":
        return list(front_end.EXPORTS)
    if name in front_end.EXPORTS:
        return front_end.EXPORTS[name]
    raise AttributeError(f"module 'tecton' has no attribute '{name}'", name=name, obj=import_module("tecton"))
