"""Viewproof's own implementation of the public API of the `tecton` package. It is not affiliated with Tecton.

What the package exports depends on the SDK generation that the project is written for, so names are looked up at
each import. `_generations` has one thin front end for each, onto the definitions in `_definitions`.
"""

from typing import Any

from tecton import _generations


def __getattr__(name: str) -> Any:
    return _generations.export(name)


def __dir__() -> list[str]:
    return list(_generations.export("__all__"))
