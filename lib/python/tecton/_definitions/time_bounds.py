"""The ends of the range that a view reads from a source."""

from datetime import datetime, timedelta
from enum import Enum
from typing import Any, NamedTuple

from tecton._core.record import ParameterError
from tecton._core.times import ZERO, micros
from viewproof.tables import kind_of


class TectonTimeConstant(Enum):
    MATERIALIZATION_START_TIME = 1
    MATERIALIZATION_END_TIME = 2
    UNBOUNDED_PAST = 3
    UNBOUNDED_FUTURE = 4

    def __add__(self, offset: timedelta) -> "RelativeTime":
        return RelativeTime(self, ZERO).moved(offset)

    def __sub__(self, offset: timedelta) -> "RelativeTime":
        return self + -offset


_EDGES = {TectonTimeConstant.MATERIALIZATION_START_TIME: "start", TectonTimeConstant.MATERIALIZATION_END_TIME: "end"}


class RelativeTime(NamedTuple):
    constant: TectonTimeConstant
    offset: timedelta

    def moved(self, offset: timedelta) -> "RelativeTime":
        if self.constant not in _EDGES or not isinstance(offset, timedelta):
            raise ParameterError(
                f"{self.constant.name} cannot be moved by {kind_of(offset)}. "
                "Move MATERIALIZATION_START_TIME or MATERIALIZATION_END_TIME by a timedelta."
            )
        return RelativeTime(self.constant, self.offset + offset)

    def __add__(self, offset: Any) -> "RelativeTime":
        return self.moved(offset)

    def __sub__(self, offset: timedelta) -> "RelativeTime":
        return self.moved(-offset)


TimeBound = datetime | TectonTimeConstant | RelativeTime


def neutral_bound(bound: TimeBound, parameter: str) -> dict[str, str | None]:
    if isinstance(bound, datetime):
        return {"kind": "fixed", "at": micros(bound)}
    if bound is (
        TectonTimeConstant.UNBOUNDED_PAST if parameter == "start_time" else TectonTimeConstant.UNBOUNDED_FUTURE
    ):
        return {"kind": "unbounded"}
    if not isinstance(bound, TectonTimeConstant | RelativeTime):
        raise ParameterError(f"{parameter} is {kind_of(bound)}. Pass a datetime or a TectonTimeConstant.", parameter)
    constant, offset = bound if isinstance(bound, RelativeTime) else (bound, ZERO)
    if constant not in _EDGES:
        raise ParameterError(f"{parameter} is {constant.name}, which leaves no rows. Use the other end.", parameter)
    return {"kind": "job", "edge": _EDGES[constant], "offset": micros(offset)}
