"""What views are made from, and served by."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from tecton._core.record import ParameterError
from tecton._core.times import ZERO
from tecton._definitions import batch_configs, entity, service, sources
from tecton._definitions.aggregates import Aggregate
from tecton._definitions.feature_set import FeatureReference, FeatureView
from tecton._definitions.sources import DataSource, SourceRange, StreamSource
from tecton._definitions.stream_configs import PushConfig, StreamConfig
from tecton._definitions.time_bounds import TectonTimeConstant
from tecton._generations.v09.schemas import fields_of
from tecton.types import INFERRED, Field
from viewproof.tables import kind_of


class Entity(entity.Entity, kw_only=True):
    join_keys: Sequence[str | Field] | None = None  # type: ignore[assignment]

    def _define(self) -> None:
        self.join_keys = [Field(key, INFERRED) if isinstance(key, str) else key for key in self.join_keys or []]
        super()._define()


class Aggregation(Aggregate):
    def __init__(self, column: str, function: Any, time_window: Any, name: str | None = None, **notes: Any) -> None:
        if not isinstance(column, str):
            raise ParameterError(f'Aggregation has {kind_of(column)} as "column". Pass a column\'s name.', "column")
        super().__init__(function, time_window, Field(column, INFERRED), name, **notes)


class FilteredSource(SourceRange):
    """A source cut to each job's range, whose start is moved by the offset."""

    def __new__(cls, source: DataSource, start_time_offset: timedelta | None = None) -> "FilteredSource":
        if not isinstance(source, DataSource):
            raise ParameterError(f"FilteredSource is given {kind_of(source)}. Pass a batch, stream or push source.")
        start = TectonTimeConstant.MATERIALIZATION_START_TIME + (start_time_offset or ZERO)
        return super().__new__(cls, *source.select_range(start, TectonTimeConstant.MATERIALIZATION_END_TIME))


class PushSource(StreamSource, kw_only=True):
    schema: Sequence[Field]
    stream_config: StreamConfig = PushConfig()


class RequestSource(sources.RequestSource):
    schema: Any

    def __post_init__(self) -> None:
        self.schema = fields_of(self.schema)


class DatetimePartitionColumn(batch_configs.DatetimePartitionColumn):
    def __init__(
        self,
        column_name: str | None = None,
        datepart: Any = None,
        zero_padded: bool = False,
        format_string: str | None = None,
    ) -> None:
        super().__init__(
            column_name=column_name, datepart=datepart, zero_padded=zero_padded, format_string=format_string
        )


class FeatureService(service.FeatureService, kw_only=True):
    on_demand_environment: str | None = None

    def _define(self) -> None:
        self.realtime_environment = self.on_demand_environment or self.realtime_environment
        # Under its newer name alone, so that it stays out of the service's version.
        self.on_demand_environment = None
        super()._define()


def FeaturesConfig(
    *, feature_view: FeatureView | None = None, feature_package: FeatureView | None = None, **selection: Any
) -> FeatureReference:
    view: Any = feature_view or feature_package
    return FeatureReference(feature_definition=view, **selection)
