"""Views whose rows are computed ahead of time, and the SDK's methods that retrieve them."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta
from typing import Any

from tecton._core.compute import ComputeMode, choose_compute
from tecton._core.record import Record
from tecton._core.times import micros
from tecton._definitions.entity import Entity
from tecton._definitions.feature_set import FeatureView, check_from_source
from tecton._definitions.features import Attribute
from tecton._definitions.sources import SourceInput
from tecton._running.invocation import Invocation
from tecton._running.pipeline import Pipeline
from tecton._running.result import TectonDataFrame
from tecton._running.retrieval import RangeRetrieval, features_for_events
from tecton.types import INFERRED, Field, SdkDataType, Timestamp
from viewproof.wire import EPOCH

Mocks = Mapping[str, object] | None
Mode = ComputeMode | str | None


class StoredView(FeatureView, kw_only=True):
    """Older front ends pass `INFERRED` as the features or the timestamp field."""

    entities: Sequence[Entity]
    features: Sequence[Attribute] | SdkDataType
    timestamp_field: str | SdkDataType
    ttl: timedelta | None = None
    online: bool = False
    offline: bool = False
    online_serving_index: Sequence[str] | Record | None = None
    batch_compute: Record | None = None
    offline_store: Record | None = None
    online_store: Record | None = None
    cache_config: Record | None = None
    alert_email: str | None = None
    environment: str | None = None
    tecton_materialization_runtime: str | None = None

    def _define(self) -> None:
        if not self.entities:
            raise self._refusal("has no entities. Name at least one.", "entities")
        if not self.features:
            raise self._refusal("has no features. Declare at least one.", "features")
        self._keys = list({key.name: key for entity in self.entities for key in entity._keys}.values())
        self.join_keys = [key.name for key in self._keys]
        self._declared: Sequence[Any] = [] if isinstance(self.features, SdkDataType) else self.features
        self._inputs, self._pipeline = self._wire()

    def _wire(self) -> tuple[list[SourceInput], Pipeline]:
        """What the view reads, and what it does with that."""
        raise NotImplementedError

    def _describe(self) -> dict[str, Any]:
        fields = None if self.features is INFERRED else self._value_fields()
        return {
            "kind": "stream",
            "id": self.id,
            "name": self.name,
            "inputs": [input._describe() for input in self._inputs],
            "keys": self._keys,
            "timestampField": self.get_timestamp_field(),
            "castsOutput": self._pipeline.casts_output,
            "schedule": None,
            "start": None,
            "features": {"kind": "attributes", "fields": fields, "ttl": micros(self.ttl)},
        }

    def _notes(self) -> Mapping[str, Any]:
        return {feature.name: feature for feature in self._declared}

    def _value_fields(self) -> list[Field]:
        """The columns that the features are made from."""
        return [feature._field() for feature in self._declared if isinstance(feature, Attribute)]

    def get_timestamp_field(self) -> str | None:
        return self.timestamp_field if isinstance(self.timestamp_field, str) else None

    def transformation_schema(self) -> list[Field]:
        time = [Field(name, Timestamp) for name in [self.get_timestamp_field()] if name]
        return list({field.name: field for field in [*self._keys, *self._value_fields(), *time]}.values())

    def get_features_for_events(
        self,
        events: object,
        timestamp_key: str | None = None,
        from_source: bool | None = None,
        mock_inputs: Mocks = None,
        compute_mode: Mode = None,
        *,
        by_period: bool = False,
        **_: object,
    ) -> TectonDataFrame:
        return features_for_events(
            self._invoke(mock_inputs, compute_mode, from_source, by_period), events, timestamp_key
        )

    def get_features_in_range(
        self,
        start_time: datetime,
        end_time: datetime,
        entities: object = None,
        max_lookback: timedelta | None = None,
        from_source: bool | None = None,
        mock_inputs: Mocks = None,
        compute_mode: Mode = None,
        *,
        by_period: bool = False,
        **_: object,
    ) -> TectonDataFrame:
        invocation = self._invoke(mock_inputs, compute_mode, from_source, by_period)
        return RangeRetrieval(invocation, self, start_time, end_time, entities).periods(max_lookback)

    def get_historical_features(
        self,
        spine: object = None,
        timestamp_key: str | None = None,
        start_time: datetime | None = None,
        end_time: datetime | None = None,
        entities: object = None,
        from_source: bool | None = None,
        mock_inputs: Mocks = None,
        compute_mode: Mode = None,
        *,
        by_period: bool = False,
    ) -> TectonDataFrame:
        invocation = self._invoke(mock_inputs, compute_mode, from_source, by_period)
        if spine is None:
            start = start_time or getattr(self, "feature_start_time", None) or EPOCH
            return RangeRetrieval(invocation, self, start, end_time or datetime.now(UTC), entities).history()
        if start_time or end_time or entities is not None:
            raise self._refusal("is given both a spine and a range or entities. Pass one or the other.")
        return features_for_events(invocation, spine, timestamp_key)

    def _invoke(self, mocks: Mocks, mode: Mode, from_source: bool | None = None, by_period: bool = False) -> Invocation:
        check_from_source(from_source)
        return Invocation(choose_compute(mode), self, mocks, by_period=by_period)
