"""Feature packages, which are views whose body is a chain of transformations."""

from collections import Counter
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from tecton._core.record import ParameterError, Record
from tecton._core.serialization import Function
from tecton._core.times import ZERO
from tecton._definitions.infrastructure import inert_config
from tecton._definitions.materialized_view import BatchTriggerType
from tecton._definitions.sources import DataSource, RequestSource, SourceInput, SourceRange, StreamSource
from tecton._generations.v00.transformations import ChainedTransformation, MaterializationContext, OnlineTransformation
from tecton._generations.v03 import parts, views
from tecton._generations.v03.durations import duration
from tecton._generations.v03.views import InputView, Span
from tecton._running.modes import Runner
from tecton._running.pipeline import Input, Pipeline, Step
from viewproof.tables import kind_of

DataSourceConfig = inert_config(
    "DataSourceConfig", "virtual_data_source initial_stream_position watermark_delay_threshold"
)


def VirtualDataSource(**given: Any) -> DataSource:
    stream = given.pop("stream_ds_config", None)
    return parts.BatchDataSource(**given) if stream is None else parts.StreamDataSource(stream_config=stream, **given)


class MaterializationConfig(Record):
    offline_enabled: bool = False
    online_enabled: bool = False
    offline_config: Record | None = None
    feature_start_time: datetime | None = None
    schedule_interval: Span | None = None
    serving_ttl: Span | None = None
    # How far back from a period's end its job reads.
    data_lookback_period: Span | None = None
    max_batch_aggregation_interval: Span | None = None
    schedule_offset: Span | None = None
    batch_materialization: Record | None = None
    streaming_materialization: Record | None = None

    def __post_init__(self) -> None:
        # Read here, so that a fault is told on its own line and by its own name.
        for name, value in self._arguments().items():
            if isinstance(value, str):
                setattr(self, name, duration(value, name))

    def _storage(self) -> dict[str, Any]:
        stores = {"online": self.online_enabled, "offline": self.offline_enabled, "offline_store": self.offline_config}
        return stores | {"batch_compute": self.batch_materialization, "ttl": self.serving_ttl}


class _Package(Record, kw_only=True):
    """The parameters that a package has and a view does not."""

    transformation: ChainedTransformation
    materialization: MaterializationConfig = MaterializationConfig()
    data_source_configs: Any = None

    def __post_init__(self) -> None:
        # A source goes by the parameter that first takes it, unless another source has a parameter of that name.
        firsts: dict[DataSource, str] = {}
        for name, source in self.transformation._sources():
            firsts.setdefault(source, name)
        uses = Counter(firsts.values())
        self.names = {source: name if uses[name] == 1 else source.name for source, name in firsts.items()}
        self.root = self.transformation._step(self.names)


class _ChainPipeline(Pipeline):
    """Gives its transformations the context with the four times."""

    def __init__(self, root: Step, reach: timedelta) -> None:
        super().__init__(root)
        self.reach = reach

    def run(self, runner: Runner, inputs: Mapping[str, object], context: Any) -> Any:
        if context is not None:
            start, end = context.start_time, context.end_time
            context = MaterializationContext(start, end, start - self.reach, end)
        return super().run(runner, inputs, context)


class _TemporalPackage(InputView):
    def _translated(self, given: dict[str, Any]) -> dict[str, Any]:
        self._package: _Package = given.pop("package")
        config, chain = self._package.materialization, self._package.transformation
        inputs = [
            views.Input(each, config.data_lookback_period, config.schedule_offset) for each in self._package.names
        ]
        body = {"mode": chain.mode, "feature_view_function": chain.user_function, "inputs": inputs}
        timing = {"feature_start_time": config.feature_start_time, "batch_schedule": config.schedule_interval}
        return super()._translated(body | timing | config._storage() | given)

    def _inputs_from(self, given: dict[str, Any]) -> list[views.Input]:
        return list(given.pop("inputs"))

    def _wire(self) -> tuple[list[SourceInput], Pipeline]:
        schedule = self.batch_schedule or self.aggregation_interval or ZERO
        lookback = self._package.materialization.data_lookback_period or schedule
        self._reach = duration(lookback, "data_lookback_period") - schedule
        pipeline = _ChainPipeline(self._package.root, self._reach)
        self.transformations = tuple(pipeline.transformations)
        ranges = map(SourceRange.of, self._given_sources())
        return [SourceInput(self._package.names[each.source], each, [each.source.name]) for each in ranges], pipeline

    def _define(self) -> None:
        super()._define()
        self._runs_by_period |= bool(self._reach) and not self.aggregations

    def _describe(self) -> dict[str, Any]:
        # The usual timestamp is context.feature_data_end_time, "the latest that can be associated to the output".
        return super()._describe() | {"stampsJobEnd": self._pipeline.reads_context and not self.aggregations}


class BatchFeaturePackage(_TemporalPackage, views.BatchFeatureView):
    pass


class StreamFeaturePackage(_TemporalPackage, views.StreamFeatureView):
    pass


def TemporalFeaturePackage(*, sql: str | None = None, **given: Any) -> InputView:
    if sql is not None:
        raise ParameterError("A package's own sql cannot run here. Move it into an @sql_transformation.", "sql")
    package = _Package(**{name: given.pop(name) for name in _Package._parameters if name in given})
    config, (first, *others) = package.materialization, package.names
    is_aggregate = "aggregation_slide_period" in given
    given["package"] = package
    # Only a batch job has a past to look back on, and times to be told of.
    needs_jobs = config.data_lookback_period or Pipeline(package.root).reads_context
    if isinstance(first, StreamSource) and not others and (is_aggregate or not needs_jobs):
        return StreamFeaturePackage(stream_compute=config.streaming_materialization, **given)
    is_scheduled = is_aggregate or config.schedule_interval or config.online_enabled or config.offline_enabled
    trigger = BatchTriggerType.SCHEDULED if is_scheduled else BatchTriggerType.NO_BATCH_MATERIALIZATION
    return BatchFeaturePackage(batch_trigger=trigger, **given)


def TemporalAggregateFeaturePackage(*, aggregation_slide_period: Span, aggregations: object, **given: Any) -> InputView:
    return TemporalFeaturePackage(aggregation_slide_period=aggregation_slide_period, aggregations=aggregations, **given)


def PushFeaturePackage(*, materialization: MaterializationConfig | None = None, **given: Any) -> parts.FeatureTable:
    return parts.FeatureTable(**(materialization or MaterializationConfig())._storage(), **given)


class OnlineFeaturePackage(views.OnDemandFeatureView):
    """Its one input is called `request`."""

    def __init__(self, *, transformation: object, entities: object = None, **given: Any) -> None:
        if not isinstance(transformation, OnlineTransformation):
            message = f"The transformation is {kind_of(transformation)}. Pass an @online_transformation."
            raise ParameterError(message, "transformation")
        self._transformation = transformation
        super().__init__(
            mode=transformation.mode,
            feature_view_function=transformation.user_function,
            sources=[RequestSource(transformation.request_context._fields)],
            schema=transformation.schema,
            **given,
        )

    def _wire(self, function: Function, source_count: int) -> tuple[list[str], Pipeline]:
        return ["request"], Pipeline(Step(self._transformation, [Input("request")], {}))
