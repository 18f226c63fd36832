"""Runs a realtime view's function."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import TYPE_CHECKING, Any

from tecton._core.compute import Compute, compute_named
from tecton._running.contexts import RealtimeContext
from tecton._running.modes import Runner, blaming
from tecton._running.pipeline import Pipeline, Step
from tecton._running.result import TectonDataFrame
from tecton._running.secrets import MockContext
from tecton.types import known_types
from viewproof.failures import UserError
from viewproof.frames import is_frame
from viewproof.host import HostError
from viewproof.relation import Relation
from viewproof.suggest import offer
from viewproof.tables import Table, Types, from_dicts, kind_of

if TYPE_CHECKING:
    from tecton._definitions.realtime_view import RealtimeFeatureView


def check_inputs(view: RealtimeFeatureView, given: Mapping[str, Sequence[str]]) -> None:
    """`given` has the columns of each input."""
    for name, columns in given.items():
        if name not in view._inputs:
            remedy = offer(name, view._inputs, "Its inputs")
            raise HostError(f'{view.name} has no input "{name}". {remedy}', {"input": name})
        schema = [field.name for field in getattr(view._inputs[name], "schema", [])]
        for column in columns if schema else []:
            if column not in schema:
                remedy = offer(column, schema, "Its fields")
                raise HostError(f'The request "{name}" has no field "{column}". {remedy}', {"input": name})
    for name in view._inputs:
        if name not in given:
            raise HostError(f'{view.name} needs the input "{name}". Add it.', {"key": "inputs"})


def run_directly(
    view: RealtimeFeatureView, input_data: Mapping[str, Any], time: datetime
) -> dict[str, Any] | TectonDataFrame:
    """The inputs reach the function as they are, and its result is not checked."""
    pipeline = _pipeline_of(view)
    mocked = next((value for value in input_data.values() if isinstance(value, MockContext)), MockContext())
    inputs = {name: value for name, value in input_data.items() if value is not mocked}
    by_row = pipeline.family == "python"
    for name, value in inputs.items():
        if not (isinstance(value, Mapping) if by_row else is_frame(value)):
            wanted = "a dict" if by_row else "a pandas DataFrame"
            raise UserError(
                f'{view.name} is in {pipeline.family} mode, but "{name}" is {kind_of(value)}. Pass {wanted}.'
            )
    check_inputs(view, {name: list(value) for name, value in inputs.items()})

    runner = Runner(compute_named(None))
    count = 1 if by_row else max(map(len, inputs.values()), default=1)
    result = pipeline.run(runner, inputs, RealtimeContext(*_surroundings(view, mocked), times=[time] * count))
    return result if by_row else TectonDataFrame(result, runner.compute)


def run_for_requests(
    view: RealtimeFeatureView,
    inputs: Mapping[str, Table],
    times: Sequence[datetime | None] | None,
    compute: Compute,
    mocked: MockContext,
) -> Relation:
    """Row n of each input, of `times` and of the result belong to one request."""
    pipeline, runner = _pipeline_of(view), Runner(compute)
    assert isinstance(pipeline.root, Step)
    function = pipeline.root.transformation.user_function
    surroundings = _surroundings(view, mocked)
    declared = known_types(view._attributes)
    if pipeline.family == "pandas":
        frame = pipeline.run(runner, inputs, RealtimeContext(*surroundings, times=times))
        with blaming(function):
            return Table(frame, view.name).as_relation(view.name, declared)

    requests = zip(*(table.as_dicts() for table in inputs.values()), strict=True)
    rows = [
        pipeline.run(
            runner,
            dict(zip(inputs, request, strict=True)),
            RealtimeContext(*surroundings, times=times and times[index : index + 1]),
        )
        for index, request in enumerate(requests)
    ]
    with blaming(function):
        for row in rows:
            _check_row(view, row, declared, compute)
        return from_dicts(rows, {**declared, **{key: None for row in rows for key in row}}, declared, view.name)


def _check_row(view: RealtimeFeatureView, row: Mapping[str, object], declared: Types, compute: Compute) -> None:
    for name, type in declared.items():
        value = row.get(name)
        if compute.casts_dicts:
            if name not in row:
                raise UserError(f'{view.name} returned no "{name}". Return it, if only as None.')
        elif isinstance(value, int) and (
            type.kind.startswith("float") or (type.kind == "bool") != isinstance(value, bool)
        ):
            raise UserError(
                f'{view.name} returned {value} as "{name}", which Spark will not take for a {type}. Convert it.'
            )


def _pipeline_of(view: RealtimeFeatureView) -> Pipeline:
    if view._pipeline is None:
        raise UserError(f"{view.name} has Calculations, and no function to run. Use get_features_for_events.")
    return view._pipeline


def _surroundings(view: RealtimeFeatureView, mocked: MockContext) -> tuple[Mapping[str, Any], Mapping[str, Any]]:
    return mocked.secrets_for(view.secrets or {}), mocked.resources_for(view.resource_providers or {})
