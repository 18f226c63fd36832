"""The windows and functions that a view may aggregate with."""

from collections.abc import Iterator

from tecton._core.times import ZERO, spell
from tecton._definitions.aggregates import Aggregate, LifetimeWindow, TimeWindow, TimeWindowSeries, Window
from tecton._definitions.materialized_view import MaterializedFeatureView, StreamFeatureView
from tecton.types import INFERRED
from viewproof.failures import UserError

# By a function's parameter, or by the function where two have one of the same name. Both ends are allowed.
_RANGES: dict[str | tuple[str, str], tuple[float, float]] = {
    "n": (1, 1000),
    "percentile": (0.0, 1.0),
    ("approx_count_distinct", "precision"): (4, 16),
    ("approx_percentile", "precision"): (20, 500),
}
_ARITHMETIC = ("sum", "mean", "var_pop", "var_samp", "stddev_pop", "stddev_samp", "percentile")
_NUMBERS = ("int32", "int64", "float32", "float64", "decimal")


def windows(view: MaterializedFeatureView) -> Iterator[UserError]:
    for aggregate in view.aggregations:
        # The later complaints about a window tend to follow from the first.
        if complaint := next(_window_complaints(view, aggregate._window), None):
            yield view._refusal(complaint, "time_window", aggregate)


def _window_complaints(view: MaterializedFeatureView, window: Window) -> Iterator[str]:
    if isinstance(window, TimeWindow):
        lengths = {"window": window.window_size, "window offset": window.offset}
        if window.offset > ZERO:
            yield "has a window with a positive offset, which would reach into the future. Make it negative."
        if window.offset and _is_compacted_stream(view):
            yield "is a compacted stream, whose windows cannot have an offset. Remove it, or turn off compaction."
    elif isinstance(window, TimeWindowSeries):
        lengths = {"window": window.window_size, "step_size": window._step, "series_end": window.series_end}
        span = window.series_end - window.series_start
        if view.compaction_enabled:
            yield "is compacted, and so cannot have a TimeWindowSeries. Move the series to a view without compaction."
        if window.series_end > ZERO:
            yield "has a positive series_end, which would reach into the future. Make it zero or negative."
        if (span - window.window_size) % window._step:
            yield (
                f"has a series of {spell(span)}, which windows of {spell(window.window_size)} in steps of "
                f"{spell(window._step)} do not fill. Make the last window end at series_end."
            )
    else:
        return
    for noun, length in lengths.items():
        if view._interval and length % view._interval:
            yield f"has a {noun} of {spell(length)}. Make it a multiple of the aggregation_interval, {spell(view._interval)}."


def functions(view: MaterializedFeatureView) -> Iterator[UserError]:
    for aggregate in view.aggregations:
        for complaint in _function_complaints(view, aggregate):
            yield view._refusal(complaint, "function", aggregate)


def _function_complaints(view: MaterializedFeatureView, aggregate: Aggregate) -> Iterator[str]:
    function, dtype = aggregate._function, aggregate.input_column.dtype
    name = function.base_name
    for parameter, value in function.params.items():
        bounds = _RANGES.get(parameter) or _RANGES.get((name, parameter))
        if bounds and not bounds[0] <= value <= bounds[1]:
            yield f"has an aggregate whose {parameter} is {value}. Keep it from {bounds[0]} to {bounds[1]}."
    if function.to_json()["kind"] in _ARITHMETIC and dtype is not INFERRED and dtype._neutral().kind not in _NUMBERS:
        yield f'takes the {name} of "{aggregate.column}", whose type is {dtype}. Aggregate a column of numbers.'
    if name.startswith("approx_") and _is_compacted_stream(view) and isinstance(aggregate._window, TimeWindow):
        yield f"is a compacted stream, which cannot take {name} over a time window. Move it to a view without compaction."


def _is_compacted_stream(view: MaterializedFeatureView) -> bool:
    return view.compaction_enabled and isinstance(view, StreamFeatureView)


def lifetime(view: MaterializedFeatureView) -> Iterator[UserError]:
    first = next((each for each in view.aggregations if isinstance(each._window, LifetimeWindow)), None)
    needed = {"compaction_enabled=True": view.compaction_enabled, "lifetime_start_time": view.lifetime_start_time}
    missing = [name for name, value in needed.items() if not value]
    if first and missing:
        yield view._refusal(f"has a LifetimeWindow. Set {' and '.join(missing)} on the view.", "time_window", first)


def secondary_key(view: MaterializedFeatureView) -> Iterator[UserError]:
    key = view.aggregation_secondary_key
    if key is None:
        return
    if not view.aggregations:
        complaint = "has an aggregation_secondary_key, but no aggregates. Remove it."
    elif key in view.join_keys:
        complaint = f'has "{key}" as both a join key and its aggregation_secondary_key. Group by another column.'
    elif any(each.column == key for each in view.aggregations):
        complaint = f'aggregates "{key}", which is its aggregation_secondary_key. Aggregate another column.'
    else:
        return
    yield view._refusal(complaint, "aggregation_secondary_key")
