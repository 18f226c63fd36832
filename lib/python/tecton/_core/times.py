"""Times and durations, as the neutral model takes them and as feature names spell them."""

from datetime import datetime, timedelta

from tecton._core.record import ParameterError
from viewproof.tables import kind_of
from viewproof.wire import MICROSECOND, to_micros

ZERO = timedelta(0)

_UNITS = {"d": timedelta(days=1), "h": timedelta(hours=1), "m": timedelta(minutes=1), "s": timedelta(seconds=1)}


def micros(value: datetime | timedelta | None) -> str | None:
    """Digits, because a JSON number would be rounded."""
    if value is None:
        return None
    return str(to_micros(value) if isinstance(value, datetime) else value // MICROSECOND)


def time_range(start: object, end: object) -> dict[str, str | None]:
    return {"start": micros(checked_time(start, "start_time")), "end": micros(checked_time(end, "end_time"))}


def checked_time(value: object, name: str) -> datetime:
    if not isinstance(value, datetime):
        raise ParameterError(f"{name} is {kind_of(value)}. Pass a datetime.", name)
    return value


def spell(duration: timedelta) -> str:
    """Unsigned, with each unit that is not zero: 36 hours is `1d12h`."""
    rest, text = abs(duration), ""
    for letter, unit in _UNITS.items():
        count, rest = divmod(rest, unit)
        text += f"{count}{letter}" if count else ""
    return text or "0s"
