"""Views that declare `aggregations`, a `schema` or nothing. One that is given `features` is a 1.x view, and is left so."""

import copy
from collections.abc import Sequence
from typing import Any

from tecton._core import settings
from tecton._core.deprecation import warn_deprecated
from tecton._core.settings import Version
from tecton._core.times import ZERO
from tecton._definitions import materialized_view, realtime_view, table
from tecton._definitions.aggregates import Aggregate
from tecton._definitions.definition import decorator
from tecton._definitions.features import Attribute
from tecton._definitions.infrastructure import INFRASTRUCTURE
from tecton._definitions.materialized_view import BatchTriggerType, MaterializedFeatureView, StreamProcessingMode
from tecton._definitions.sources import DataSource, SourceRange, StreamSource
from tecton._definitions.stored_view import StoredView
from tecton._definitions.stream_configs import PushConfig
from tecton._generations.v09.schemas import fields_of, only_timestamp, typed
from tecton.types import INFERRED, Field, SdkDataType


class _InferringView(StoredView, kw_only=True):
    features: Any = INFERRED
    timestamp_field: str | SdkDataType = INFERRED
    schema: Any = None

    def _define(self) -> None:
        self._infers = self.features is INFERRED
        if self.schema is not None:
            self.schema = fields_of(self.schema)
        fields = self._known_fields() if self._infers else []
        if fields and self.timestamp_field is INFERRED:
            self.timestamp_field = only_timestamp(fields)
        if self._infers:
            self.features = self._features_from(fields)
        super()._define()
        self._keys = [typed(key, fields) for key in self._keys]

    def get_feature_columns(self) -> list[str]:
        if self.features is INFERRED:
            raise self._refusal("declares no schema, so only its rows tell its features. Run it on a mock.")
        return super().get_feature_columns()

    def _known_fields(self) -> list[Field]:
        """Every column of the view's rows, or none if only the data tells."""
        return list(self.schema or [])

    def _features_from(self, fields: list[Field]) -> object:
        others = {self.timestamp_field, *(key.name for entity in self.entities for key in entity._keys)}
        return [Attribute(each.name, each.dtype) for each in fields if each.name not in others] if fields else INFERRED


class FeatureTable(_InferringView, table.FeatureTable, kw_only=True):
    def _define(self) -> None:
        if self.features is INFERRED and not self.schema:
            raise self._refusal("has no schema. List its keys, its timestamp and its features in one.", "schema")
        super()._define()


class _InferringMaterializedView(_InferringView, MaterializedFeatureView, kw_only=True):
    aggregations: Sequence[Aggregate] | None = None  # type: ignore[assignment]
    data_quality_enabled: bool = True
    skip_default_expectations: bool = False

    def _define(self) -> None:
        if self.aggregations and self.features is not INFERRED:
            raise self._refusal("has both aggregations and features. Keep one.", "aggregations")
        self._succeed("max_batch_aggregation_interval", "max_backfill_interval", since=(0, 7))
        self.offline_store = self.offline_store or INFRASTRUCTURE["ParquetConfig"]()
        super()._define()

    def _succeed(self, deprecated: str, successor: str, since: Version) -> None:
        """Moves a deprecated parameter's value to the one that replaced it."""
        if getattr(self, deprecated) is None:
            return
        if getattr(self, successor) is not None:
            raise self._refusal(f"has both {successor} and the deprecated {deprecated}. Keep the first.", deprecated)
        if settings.current.sdk >= since:
            warn_deprecated(self._location, deprecated, successor)
        vars(self).update({successor: getattr(self, deprecated), deprecated: None})

    def _features_from(self, fields: list[Field]) -> object:
        aggregates = [copy.copy(each) for each in self.aggregations or []]
        for each in aggregates:
            each.input_column = typed(each.input_column, fields)
        return aggregates or super()._features_from(fields)

    def _given_sources(self) -> Sequence[DataSource | SourceRange]:
        given = super()._given_sources()
        return [each.unfiltered() if self._infers and isinstance(each, DataSource) else each for each in given]


class BatchFeatureView(_InferringMaterializedView, materialized_view.BatchFeatureView, kw_only=True):
    pass


class StreamFeatureView(_InferringMaterializedView, materialized_view.StreamFeatureView, kw_only=True):
    aggregation_mode: StreamProcessingMode | None = None
    batch_trigger: BatchTriggerType = BatchTriggerType.SCHEDULED

    def _define(self) -> None:
        self._succeed("aggregation_mode", "stream_processing_mode", since=(0, 6))
        if self.features is INFERRED and self.stream_processing_mode is None:
            # SDK 0.4 had no modes, and asked for a continuous view with an interval of zero.
            is_live = self.aggregation_interval == ZERO or (self._is_pushed() and not self.aggregation_interval)
            self.stream_processing_mode = StreamProcessingMode["CONTINUOUS" if is_live else "TIME_INTERVAL"]
        super()._define()

    def _is_pushed(self) -> bool:
        source = SourceRange.of(self.source).source
        return isinstance(source, StreamSource) and isinstance(source.stream_config, PushConfig)

    def _known_fields(self) -> list[Field]:
        passed_on = (
            getattr(SourceRange.of(self.source).source, "schema", None) if self.feature_view_function is None else None
        )
        return super()._known_fields() or list(passed_on or [])


class OnDemandFeatureView(realtime_view.RealtimeFeatureView, kw_only=True):
    schema: Any
    features: Any = None

    def _define(self) -> None:
        self.schema = fields_of(self.schema)
        self.features = [Attribute(field.name, field.dtype) for field in self.schema]
        super()._define()


batch_feature_view = decorator(BatchFeatureView, "feature_view_function")
stream_feature_view = decorator(StreamFeatureView, "feature_view_function")
on_demand_feature_view = decorator(OnDemandFeatureView, "feature_view_function")
