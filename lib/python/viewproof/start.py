"""The interpreter's first step."""

from collections.abc import Callable

from viewproof import host, packages, testing  # noqa: F401  (importing a module registers its answers)


def start() -> Callable[[str], str]:
    packages.load_on_import()
    return host.answer
