"""The columns of a view's tiles: what Tecton stores so that it can combine tiles into windows."""

from collections.abc import Callable, Iterator, Sequence
from datetime import timedelta
from typing import Any

from tecton._core.times import spell
from tecton._definitions.aggregates import Aggregate
from tecton.aggregation_functions import AggregationFunction
from viewproof.failures import UserError

Column = dict[str, Any]

_SPREAD = {"sum_of_squares": "sumOfSquares", "count": "count", "sum": "sum"}
# A function that is not listed is stored as itself.
_PARTS = {
    "mean": {"mean": "mean", "count": "count"},
    **dict.fromkeys(["var_pop", "var_samp", "variance", "stddev_pop", "stddev_samp", "stddev"], _SPREAD),
}


def as_stored(aggregates: Sequence[Aggregate]) -> list[Column]:
    """As `get_partial_aggregates` names them."""
    parts = _parts(aggregates, lambda function: f"{function.base_name}{function.params.get('n', '')}")
    columns = {f"{name}_{part['column']}": part for name, part in parts}
    return [*_named(columns), *_edges("_interval_start_time", "_interval_end_time")]


def as_tested(aggregates: Sequence[Aggregate], interval: timedelta, edges_first: bool) -> list[Column]:
    """As `test_run` names them."""
    parts = _parts(aggregates, lambda function: function.resolved_name)
    columns = _named({f"{part['column']}_{name}_{spell(interval)}": part for name, part in parts})
    edges = _edges("tile_start_time", "tile_end_time")
    return [*edges, *columns] if edges_first else [*columns, *edges]


def _parts(
    aggregates: Sequence[Aggregate], name_of: Callable[[AggregationFunction], str]
) -> Iterator[tuple[str, Column]]:
    for aggregate in aggregates:
        function = aggregate._function
        if function.base_name.startswith("approx_"):
            raise UserError(f"The tiles of {function.base_name} are Tecton's own sketches. Ask for events instead.")
        parts = {name: {"kind": kind} for name, kind in _PARTS.get(function.base_name, {}).items()}
        for name, part in (parts or {name_of(function): function.to_json()}).items():
            yield name, {"kind": "aggregate", "column": aggregate.column, "function": part}


def _named(columns: dict[str, Column]) -> list[Column]:
    return [{**column, "name": name} for name, column in columns.items()]


def _edges(start: str, end: str) -> list[Column]:
    return [{"kind": "start", "name": start}, {"kind": "end", "name": end}]
