"""The front end of each SDK generation: a module whose `EXPORTS` are what `tecton` then exports.

An older front end also has the newer names, and passes newer calls through, so a project may mix generations.
"""

import dis
import sys
from importlib import import_module
from typing import Any

from tecton._core import settings
from tecton._generations.history import NAMES, spell_version

# Each with the first version that it serves, newest first.
_FRONT_ENDS = [((1, 0), "current"), ((0, 4), "v09"), ((0, 0), "v00")]
_SUBMODULES = ("aggregation_functions", "conf", "types")


def export(name: str) -> Any:
    if name in _SUBMODULES:
        return import_module(f"tecton.{name}")
    sdk = settings.current.sdk
    if name == "__version__":
        return f"{spell_version(sdk)}.0"
    front_end = import_module(f"{__name__}.{next(module for first, module in _FRONT_ENDS if sdk >= first)}")
    if name == "__all__":
        return list(front_end.EXPORTS)
    if name in front_end.EXPORTS:
        return front_end.EXPORTS[name]
    if name in NAMES:
        raise _withdrawn(name)
    raise AttributeError(f"module 'tecton' has no attribute '{name}'", name=name, obj=import_module("tecton"))


def _withdrawn(name: str) -> Exception:
    last = NAMES[name].last
    module = "tecton.v09_compat" if last >= (0, 4) else "tecton.compat"
    message = (
        f"SDK {spell_version(settings.current.sdk)} has no tecton.{name}. "
        f'Import it from {module}, or set sdk: "{spell_version(last)}" in viewproof.yaml.'
    )
    # An import statement would replace an AttributeError's message with its own, and hasattr() needs one.
    asker = sys._getframe(3)
    is_import = dis.opname[asker.f_code.co_code[asker.f_lasti]] == "IMPORT_FROM"
    return ImportError(message) if is_import else AttributeError(message)
