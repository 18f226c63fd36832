"""The retrieval methods of realtime views and services, which have no rows of their own."""

from collections.abc import Mapping

from tecton._core.compute import ComputeMode, choose_compute
from tecton._definitions.feature_set import FeatureSet, check_from_source
from tecton._running.invocation import Invocation
from tecton._running.result import TectonDataFrame
from tecton._running.retrieval import features_for_events


class ComputedSet(FeatureSet):
    def get_features_for_events(
        self,
        events: object,
        timestamp_key: str | None = None,
        from_source: bool | None = None,
        compute_mode: ComputeMode | str | None = None,
        *,
        mock_inputs: Mapping[str, object] | None = None,
        by_period: bool = False,
        **_: object,
    ) -> TectonDataFrame:
        check_from_source(from_source)
        # The SDK ignores these mocks. A test that passes there has sources with rows of their own, and must pass here.
        invocation = Invocation(
            choose_compute(compute_mode), self, mock_inputs, by_period=by_period, prefers_local=True
        )
        return features_for_events(invocation, events, timestamp_key)

    def get_historical_features(self, spine: object, *positional: object, **named: object) -> TectonDataFrame:
        return self.get_features_for_events(spine, *positional, **named)  # type: ignore[arg-type]
