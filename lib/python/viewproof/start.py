"""The interpreter's first step."""

from collections.abc import Callable
from functools import partial

# Importing a module registers its answers.
from tecton._project import cases, check, exporting, load, mutation, outline  # noqa: F401
from viewproof import arrow, function_case, host, packages, testing  # noqa: F401
from viewproof.diagnosis import diagnose


def start() -> Callable[[str], str]:
    packages.load_on_import()
    return partial(host.answer, diagnose=diagnose)
