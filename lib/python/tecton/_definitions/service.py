from collections.abc import Sequence

from tecton._core.compute import Compute
from tecton._core.record import Record
from tecton._definitions.computed_set import ComputedSet
from tecton._definitions.definition import Definition
from tecton._definitions.feature_set import FeatureMetadata, FeatureReference, FeatureView


class FeatureService(ComputedSet, kw_only=True):
    features: Sequence[FeatureView | FeatureReference] = ()
    online_serving_enabled: bool = True
    logging: Record | None = None
    realtime_environment: str | None = None
    enable_online_caching: bool = False
    transform_server_group: Definition | str | None = None
    feature_server_group: Definition | str | None = None

    def _define(self) -> None:
        self.features = self._members = [FeatureReference.of(each) for each in self.features]
        self.feature_views = list(dict.fromkeys(member.feature_definition for member in self._members))

    def _references(self) -> Sequence[FeatureReference]:
        return self._members

    def _dependencies(self) -> Sequence[Definition]:
        return self.feature_views

    def _features(self, compute: Compute) -> list[FeatureMetadata]:
        return [
            feature._replace(name=f"{member.namespace}__{feature.name}")
            for member in self._members
            for feature in member._features(compute)
        ]
