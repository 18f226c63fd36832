"""Durations written as text, such as "30d", "10 minutes" or "1h30m"."""

import re
from datetime import timedelta

from tecton._core.record import ParameterError

UNBOUNDED = "unbounded_preceding"

_SPELLINGS = {
    "weeks": "w wk wks week weeks",
    "days": "d dy dys day days",
    "hours": "h hr hrs hour hours",
    "minutes": "m min mins minute minutes",
    "seconds": "s sec secs second seconds",
}
_UNITS = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_PART = re.compile(r"\s*(\d{1,7}(?:\.\d+)?)\s*([a-z]+)\s*,?")


def duration(given: object, parameter: str) -> timedelta:
    if isinstance(given, timedelta):
        return given
    text = given.lower() if isinstance(given, str) else ""
    parts = _PART.findall(text)
    if not parts or _PART.sub("", text).strip() or any(unit not in _UNITS for _, unit in parts):
        message = f'{parameter} is {given!r}, which is no duration. Write it like "30d", "12h" or "10min".'
        raise ParameterError(message, parameter)
    return sum((timedelta(**{_UNITS[unit]: float(count)}) for count, unit in parts), timedelta())
