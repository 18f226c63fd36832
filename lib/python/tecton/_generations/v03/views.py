"""Views with `inputs`. A call without them is a newer view's, and passes through."""

import inspect
from collections.abc import Iterator, Mapping, Sequence
from datetime import timedelta
from typing import Any, Literal

from tecton._core.compute import compute_named
from tecton._core.record import ParameterError, PlacedRecord, Record
from tecton._core.times import ZERO, spell
from tecton._definitions.definition import decorator
from tecton._definitions.feature_set import FeatureReference, FeatureView
from tecton._definitions.materialized_view import MaterializedFeatureView, StreamProcessingMode
from tecton._definitions.sources import DataSource, RequestSource, SourceRange
from tecton._definitions.time_bounds import TectonTimeConstant, TimeBound
from tecton._generations.v03.durations import UNBOUNDED, duration
from tecton._generations.v03.renaming import Renaming
from tecton._generations.v09 import views
from tecton._generations.v09.parts import Aggregation
from tecton._running import mocks
from tecton._running.modes import Runner
from tecton._running.pipeline import context_parameter_of
from tecton.aggregation_functions import AggregationFunction
from viewproof.failures import UserError
from viewproof.tables import Table, is_spark_session

Span = str | timedelta


class Input(Record):
    source: DataSource | RequestSource | FeatureView | FeatureReference
    # How far back from a period's end its job reads.
    window: Span | None = None
    schedule_offset: Span | None = None

    def __post_init__(self) -> None:
        self._window = None if self.window in (None, UNBOUNDED) else duration(self.window, "window")
        self._delay = duration(self.schedule_offset or ZERO, "schedule_offset")

    def _range(self, schedule: timedelta) -> SourceRange:
        if not isinstance(self.source, DataSource):
            raise ParameterError(
                "Only an on-demand view can read a request or another view. Use a data source.", "inputs"
            )
        start: TimeBound = TectonTimeConstant.MATERIALIZATION_START_TIME + (schedule - (self._window or schedule))
        if self.window == UNBOUNDED:
            start = TectonTimeConstant.UNBOUNDED_PAST
        cut = self.source.select_range(start, TectonTimeConstant.MATERIALIZATION_END_TIME)
        return cut._replace(extra_delay=self._delay)


class FeatureAggregation(PlacedRecord):
    column: str
    function: str | AggregationFunction
    time_windows: Span | Sequence[Span]

    def __post_init__(self) -> None:
        windows = [self.time_windows] if isinstance(self.time_windows, str | timedelta) else self.time_windows
        self._each = [
            (each, Aggregation(self.column, self.function, duration(each, "time_windows"))) for each in windows
        ]

    def _aggregations(self, slide: Span) -> Iterator[Aggregation]:
        """In their names, durations are spelled as they were written."""
        for window, each in self._each:
            name = "_".join([self.column, each._function.resolved_name, _spelled(window), _spelled(slide)])
            named = Aggregation(self.column, self.function, each.time_window, name)
            named._location = self._location
            yield named


def _spelled(span: Span) -> str:
    return span.replace(" ", "") if isinstance(span, str) else spell(span)


class MonitoringConfig(Record):
    monitor_freshness: bool = False
    expected_feature_freshness: Span | None = None
    alert_email: str | None = None


class BackfillConfig(Record):
    mode: Literal["multiple_batch_schedule_intervals_per_job"]


class _Given(Record, kw_only=True):
    """Checks the parameters that are translated before the view itself sees them."""

    aggregation_slide_period: Span | None = None
    monitoring: MonitoringConfig | None = None
    backfill_config: BackfillConfig | None = None


def _inputs_in_order(given: dict[str, Any]) -> list[Input]:
    """`inputs` are keyed by the function's parameters, where sources go by position."""
    inputs, function = given.pop("inputs"), given["feature_view_function"]
    if not isinstance(inputs, Mapping) or not all(isinstance(each, Input) for each in inputs.values()):
        raise ParameterError("inputs is no dict of Inputs. Write each as `name: Input(source)`.", "inputs")
    context = context_parameter_of(function, len(inputs))
    names = [name for name in inspect.signature(function).parameters if name != context][: len(inputs)]
    if set(names) != set(inputs):
        raise ParameterError(
            f"{given['name']} has the inputs ({', '.join(inputs)}), but its function takes ({', '.join(names)}). "
            "Give them the same names.",
            "inputs",
        )
    return [inputs[name] for name in names]


class InputView(Renaming, MaterializedFeatureView):
    def _translated(self, given: dict[str, Any]) -> dict[str, Any]:
        older = _Given(**{name: given.pop(name, None) for name in _Given._parameters})
        self._has_backfill_config = older.backfill_config is not None
        given |= older.monitoring._arguments() if older.monitoring else {}
        if slide := older.aggregation_slide_period:
            given |= _aggregating(slide, given.get("aggregations"))
        self._has_inputs = "inputs" in given
        if not self._has_inputs:
            return given

        schedule = duration(given.get("batch_schedule") or given.get("aggregation_interval") or ZERO, "batch_schedule")
        ranges = [each._range(schedule) for each in self._inputs_from(given)]
        if isinstance(self, views.BatchFeatureView):
            return given | {"sources": ranges}
        if len(ranges) != 1:
            raise ParameterError(f"{given['name']} is a stream view with {len(ranges)} inputs. Give it one.", "inputs")
        return given | {"source": ranges[0]}

    def _inputs_from(self, given: dict[str, Any]) -> list[Input]:
        return _inputs_in_order(given)

    def _define(self) -> None:
        super()._define()
        # Only a BackfillConfig promises that a function which reads its job's times is right for several periods.
        self._runs_by_period = (
            self._has_inputs and self._pipeline.reads_context and not (self._has_backfill_config or self.aggregations)
        )

    def run(self, *positional: Any, **named: Any) -> Any:
        """Given a Spark session, it runs the bare function: nothing is filtered, checked or aggregated."""
        spark, *rest = positional or [named.pop("spark", None)]
        if not is_spark_session(spark):
            return super().run(*positional, **named)
        if named.pop("aggregation_level", None) != "disabled" and self.aggregations:
            raise UserError(f'{self.name} has aggregates. Use test_run(), or pass aggregation_level="disabled".')
        context = rest[0] if rest else named.pop("materialization_context", None)
        if context is None and self._pipeline.reads_context:
            raise UserError(f"{self.name} reads its context. Pass a materialization_context, or use test_run().")
        names = mocks.assign(self, named)
        for input in self._inputs:
            if (self.id, input.name) not in names:
                raise UserError(f'{self.name} needs a mock for "{input.name}". Pass {input.name}=<a DataFrame>.')
        tables = {input: Table(named[name], f'The mock "{name}"') for (_, input), name in names.items()}
        return self._pipeline.run(Runner(compute_named("spark")), tables, context).as_spark()


def _aggregating(slide: Span, aggregations: object) -> dict[str, Any]:
    if not isinstance(aggregations, list | tuple) or not all(
        isinstance(each, FeatureAggregation) for each in aggregations
    ):
        raise ParameterError("With an aggregation_slide_period, pass a list of FeatureAggregations.", "aggregations")
    timing = (
        {"stream_processing_mode": StreamProcessingMode.CONTINUOUS}
        if slide == "continuous"
        else {"aggregation_interval": duration(slide, "aggregation_slide_period")}
    )
    return {"aggregations": [each for given in aggregations for each in given._aggregations(slide)], **timing}


class BatchFeatureView(InputView, views.BatchFeatureView):
    pass


class StreamFeatureView(InputView, views.StreamFeatureView):
    pass


class OnDemandFeatureView(Renaming, views.OnDemandFeatureView):
    def _translated(self, given: dict[str, Any]) -> dict[str, Any]:
        sources = {"sources": [each.source for each in _inputs_in_order(given)]} if "inputs" in given else {}
        return given | sources

    def run(self, **mocks: object) -> object:
        return self.test_run(**mocks)


batch_feature_view = batch_window_aggregate_feature_view = decorator(BatchFeatureView, "feature_view_function")
stream_feature_view = stream_window_aggregate_feature_view = decorator(StreamFeatureView, "feature_view_function")
on_demand_feature_view = decorator(OnDemandFeatureView, "feature_view_function")
