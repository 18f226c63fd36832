"""Aggregates, their windows, and their default names."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from tecton._core.record import ParameterError, PlacedRecord, Record
from tecton._core.times import ZERO, micros, spell
from tecton.aggregation_functions import AggregationFunction, function_named
from tecton.types import Field

# Each element of a series is a column of one query.
_MOST_STEPS = 1000


class Window(Record):
    def to_json(self) -> dict[str, str | None]:
        raise NotImplementedError

    def _name_parts(self) -> tuple[str, str]:
        """What a default name has before its interval, and after."""
        raise NotImplementedError

    def _check_positive(self, *names: str) -> None:
        for name in names:
            if getattr(self, name) <= ZERO:
                raise ParameterError(f"A window's {name} is not positive. Make it longer than zero.", name)


class TimeWindow(Window, kw_only=True):
    window_size: timedelta
    offset: timedelta = ZERO

    def __post_init__(self) -> None:
        self._check_positive("window_size")

    def to_json(self) -> dict[str, str | None]:
        return {"kind": "fixed", "size": micros(self.window_size), "offset": micros(self.offset)}

    def _name_parts(self) -> tuple[str, str]:
        return spell(self.window_size), f"offset_{spell(self.offset)}" if self.offset else ""


class LifetimeWindow(Window):
    def to_json(self) -> dict[str, str | None]:
        return {"kind": "lifetime"}

    def _name_parts(self) -> tuple[str, str]:
        return "lifetime", ""


class TimeWindowSeries(Window, kw_only=True):
    series_start: timedelta
    window_size: timedelta
    series_end: timedelta = ZERO
    step_size: timedelta | None = None

    def __post_init__(self) -> None:
        self.step_size = self._step = self.window_size if self.step_size is None else self.step_size
        self._check_positive("window_size", "step_size")
        count = (self.series_end - self.series_start - self.window_size) // self._step + 1
        if count < 1:
            raise ParameterError("The series has no room for a window. Start it further back.", "series_start")
        if count > _MOST_STEPS:
            message = f"The series has {count} windows, and the limit is {_MOST_STEPS}. Take longer steps."
            raise ParameterError(message, "step_size")

    def to_json(self) -> dict[str, str | None]:
        edges = {"start": micros(self.series_start), "end": micros(self.series_end)}
        return {"kind": "series", "size": micros(self.window_size), "step": micros(self._step), **edges}

    def _name_parts(self) -> tuple[str, str]:
        return spell(
            self.window_size
        ), f"series_{spell(self.series_start)}_{spell(self.series_end)}_{spell(self._step)}"


class Aggregate(PlacedRecord):
    function: str | AggregationFunction
    time_window: timedelta | Window
    input_column: Field
    name: str | None = None
    description: str | None = None
    tags: Mapping[str, object] | None = None

    def __post_init__(self) -> None:
        function, window = self.function, self.time_window
        self._function = function_named(function) if isinstance(function, str) else function
        self._window = TimeWindow(window_size=window) if isinstance(window, timedelta) else window

    @property
    def column(self) -> str:
        return self.input_column.name

    def _name(self, interval: str) -> str:
        size, suffix = self._window._name_parts()
        return self.name or _joined(self.column, self._function.resolved_name, size, interval, suffix)

    def _describe(self, interval: str) -> dict[str, Any]:
        return {
            "name": self._name(interval),
            "input": self.input_column,
            "function": self._function,
            "window": self._window,
        }


def describe_secondary_key(column: str, aggregates: Sequence[Aggregate]) -> dict[str, Any]:
    """Each distinct window has a list of the keys with a row in it."""
    windows = {_joined(column, "keys", *each._window._name_parts()): each._window for each in aggregates}
    return {"column": column, "lists": [{"name": name, "window": window} for name, window in windows.items()]}


def _joined(*parts: str) -> str:
    return "_".join(filter(None, parts))
