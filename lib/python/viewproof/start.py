"""The interpreter's first step."""

from collections.abc import Callable
from typing import Any

# Importing a module registers its answers.
from tecton._project import cases, check, exporting, load, mutation, outline  # noqa: F401
from viewproof import arrow, function_case, host, packages, testing  # noqa: F401
from viewproof.diagnosis import diagnose


def start() -> Callable[[Any], bytes]:
    packages.load_on_import()
    return lambda request: host.answer(request.to_bytes(), diagnose)
