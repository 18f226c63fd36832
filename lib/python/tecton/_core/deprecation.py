"""Warns of deprecated parameters, on the line that passes them."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from viewproof.failures import Location
from viewproof.places import ROOT, file_being_imported, place_of_keyword


class TectonDeprecationWarning(DeprecationWarning):
    pass


class Deprecation(NamedTuple):
    imported_file: str
    problem: dict[str, object]


def warn_deprecated(call: Location | None, parameter: str, successor: str) -> None:
    place = place_of_keyword(call, parameter) if call else Location(file="")
    message = f"{parameter} is deprecated. Use {successor} instead."
    warnings.warn_explicit(message, TectonDeprecationWarning, ROOT + place["file"], place.get("line", 1))


@contextmanager
def deprecations_as_problems() -> Iterator[list[Deprecation]]:
    """Other warnings are shown as usual."""
    found: list[Deprecation] = []
    show = warnings.showwarning

    def note(message: Warning | str, category: type[Warning], filename: str, lineno: int, *rest: object) -> None:
        problem = {"file": filename.removeprefix(ROOT), "line": lineno, "severity": "warning", "message": str(message)}
        if category is not TectonDeprecationWarning:
            show(message, category, filename, lineno)
        else:
            found.append(Deprecation(file_being_imported(), problem))

    with warnings.catch_warnings(action="always", category=TectonDeprecationWarning):
        warnings.showwarning = note  # type: ignore[assignment]
        yield found
