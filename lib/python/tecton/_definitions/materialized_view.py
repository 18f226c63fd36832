"""Batch and stream views."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from enum import Enum
from typing import Any

from tecton._core.record import Record
from tecton._core.serialization import Function
from tecton._core.times import ZERO, micros, spell
from tecton._definitions.aggregates import Aggregate, describe_secondary_key
from tecton._definitions.definition import Definition, decorator
from tecton._definitions.features import Attribute, Embedding, Inference
from tecton._definitions.sources import DataSource, SourceInput, SourceRange, StreamSource
from tecton._definitions.stored_view import Mocks, Mode, StoredView
from tecton._definitions.wiring import wire
from tecton._running.pipeline import Pipeline
from tecton._running.result import TectonDataFrame
from tecton._running.retrieval import RangeRetrieval
from tecton._running.secrets import ResourceProvider, Secret
from tecton.types import Field, SdkDataType


class StreamProcessingMode(Enum):
    TIME_INTERVAL = 1
    CONTINUOUS = 2


class BatchTriggerType(Enum):
    SCHEDULED = 1
    MANUAL = 2
    NO_BATCH_MATERIALIZATION = 3


class AggregationLeadingEdge(Enum):
    UNSPECIFIED = 0
    WALL_CLOCK_TIME = 1
    LATEST_EVENT_TIME = 2


class MaterializedFeatureView(StoredView, kw_only=True):
    features: Sequence[Attribute | Aggregate | Embedding | Inference] | SdkDataType  # type: ignore[assignment]
    mode: str | None = None
    feature_view_function: Function | None = None
    aggregation_interval: timedelta | None = None
    aggregation_secondary_key: str | None = None
    feature_start_time: datetime | None = None
    lifetime_start_time: datetime | None = None
    batch_schedule: timedelta | None = None
    compaction_enabled: bool = False
    batch_compaction_enabled: bool = False
    context_parameter_name: str | None = None
    secrets: Mapping[str, Secret | str] | None = None
    resource_providers: Mapping[str, ResourceProvider] | None = None
    batch_trigger: BatchTriggerType | None = None
    run_transformation_validation: bool | None = None
    manual_trigger_backfill_end_time: datetime | None = None
    publish_features_config: Record | None = None
    monitor_freshness: bool = False
    data_quality_enabled: bool | None = None
    skip_default_expectations: bool | None = None
    expected_feature_freshness: timedelta | None = None
    max_backfill_interval: timedelta | None = None
    max_batch_aggregation_interval: timedelta | None = None

    def _define(self) -> None:
        super()._define()
        self.aggregations = [feature for feature in self._declared if isinstance(feature, Aggregate)]
        if 0 < len(self.aggregations) < len(self._declared):
            raise self._refusal("mixes aggregates with other features. Split it into two views.", "features")
        for name in ("aggregation_interval", "batch_schedule", "ttl"):
            if (getattr(self, name) or ZERO) < ZERO:
                raise self._refusal(f"has a negative {name}. Make it positive.", name)
        self.compaction_enabled = self.compaction_enabled or self.batch_compaction_enabled
        self.batch_schedule = self.batch_schedule or self.aggregation_interval or None
        self.max_source_data_delay = max(input.data_delay for input in self._inputs)
        self._interval = self._tile_size() if self.aggregations and not self.compaction_enabled else None

    def _given_sources(self) -> Sequence[DataSource | SourceRange]:
        raise NotImplementedError

    def _tile_size(self) -> timedelta | None:
        """None if the view is continuous."""
        raise NotImplementedError

    def _wire(self) -> tuple[list[SourceInput], Pipeline]:
        ranges = [SourceRange.of(source) for source in self._given_sources()]
        if self.feature_view_function is None:
            names, pipeline = [ranges[0].source.name], Pipeline.identity(ranges[0].source.name)
        else:
            names, pipeline = wire(
                self, self.mode, self.feature_view_function, len(ranges), self.context_parameter_name
            )
        self.transformations = tuple(pipeline.transformations)
        return [SourceInput(name, range) for name, range in zip(names, ranges, strict=True)], pipeline

    def _dependencies(self) -> Sequence[Definition]:
        return [*self.entities, *(input.source for input in self._inputs), *self.transformations]

    def _interval_name(self) -> str:
        return "" if self.compaction_enabled else spell(self._interval) if self._interval else "continuous"

    def _describe(self) -> dict[str, Any]:
        model = {"schedule": micros(self.batch_schedule), "start": micros(self.feature_start_time)}
        if not self.aggregations:
            return super()._describe() | model
        key = self.aggregation_secondary_key
        features = {
            "kind": "aggregates",
            "aggregates": [each._describe(self._interval_name()) for each in self.aggregations],
            "interval": micros(self._interval),
            "compacted": self.compaction_enabled,
            "lifetimeStart": micros(self.lifetime_start_time),
            "secondaryKey": describe_secondary_key(key, self.aggregations) if key else None,
        }
        return super()._describe() | model | {"features": features}

    def _notes(self) -> Mapping[str, Any]:
        return {each._name(self._interval_name()): each for each in self.aggregations} or super()._notes()

    def _value_fields(self) -> list[Field]:
        return [each.input_column for each in self.aggregations] or super()._value_fields()

    def run_transformation(
        self,
        start_time: datetime,
        end_time: datetime,
        mock_inputs: Mocks = None,
        compute_mode: Mode = None,
        *,
        by_period: bool = False,
    ) -> TectonDataFrame:
        invocation = self._invoke(mock_inputs, compute_mode, by_period=by_period)
        return RangeRetrieval(invocation, self, start_time, end_time).rows()

    def get_partial_aggregates(
        self,
        start_time: datetime,
        end_time: datetime,
        mock_inputs: Mocks = None,
        entities: object = None,
        from_source: bool | None = None,
        compute_mode: Mode = None,
    ) -> TectonDataFrame:
        invocation = self._invoke(mock_inputs, compute_mode, from_source)
        return RangeRetrieval(invocation, self, start_time, end_time, entities).tiles()

    def test_run(
        self,
        start_time: datetime,
        end_time: datetime,
        aggregation_level: str | None = None,
        compute_mode: Mode = None,
        **mocks: object,
    ) -> TectonDataFrame:
        return self.run(start_time, end_time, aggregation_level, mocks, compute_mode)

    def run(
        self,
        start_time: datetime,
        end_time: datetime,
        aggregation_level: str | None = None,
        mock_inputs: Mocks = None,
        compute_mode: Mode = None,
        **mocks: object,
    ) -> TectonDataFrame:
        invocation = self._invoke({**(mock_inputs or {}), **mocks}, compute_mode)
        return RangeRetrieval(invocation, self, start_time, end_time).job(aggregation_level)


class BatchFeatureView(MaterializedFeatureView, kw_only=True):
    sources: Sequence[DataSource | SourceRange]
    mode: str
    feature_view_function: Function
    batch_trigger: BatchTriggerType = BatchTriggerType.SCHEDULED
    incremental_backfills: bool = False

    def _define(self) -> None:
        if not self.sources:
            raise self._refusal("has no sources. Name at least one.", "sources")
        super()._define()
        self.sources = tuple(input.source for input in self._inputs)

    def _given_sources(self) -> Sequence[DataSource | SourceRange]:
        return self.sources

    def _tile_size(self) -> timedelta:
        if not self.aggregation_interval:
            raise self._refusal("has aggregates but no aggregation_interval. Set one, or turn on compaction.")
        return self.aggregation_interval

    def _describe(self) -> dict[str, Any]:
        return super()._describe() | {"kind": "batch"}


class StreamFeatureView(MaterializedFeatureView, kw_only=True):
    source: StreamSource | SourceRange
    stream_processing_mode: StreamProcessingMode | None = None
    aggregation_leading_edge: AggregationLeadingEdge | None = None
    stream_tiling_enabled: bool = False
    stream_compaction_enabled: bool = False
    stream_compute: Record | None = None
    output_stream: Record | None = None
    transform_server_group: Definition | str | None = None

    incremental_backfills = False

    def _define(self) -> None:
        self.compaction_enabled = self.compaction_enabled or self.stream_compaction_enabled
        super()._define()
        self.sources = tuple(input.source for input in self._inputs)
        if not isinstance(self.sources[0], StreamSource):
            raise self._refusal(f"reads {self.sources[0].name}, which is no stream. Use a StreamSource.", "source")

    def _given_sources(self) -> Sequence[DataSource | SourceRange]:
        return [self.source]

    def _tile_size(self) -> timedelta | None:
        if self.stream_processing_mode is StreamProcessingMode.TIME_INTERVAL and not self.aggregation_interval:
            raise self._refusal("is in TIME_INTERVAL mode, but has no aggregation_interval. Set one.")
        return (
            None
            if self.stream_processing_mode is StreamProcessingMode.CONTINUOUS
            else self.aggregation_interval or None
        )


batch_feature_view = decorator(BatchFeatureView, "feature_view_function")
stream_feature_view = decorator(StreamFeatureView, "feature_view_function")
