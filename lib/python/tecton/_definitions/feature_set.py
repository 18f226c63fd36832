"""Whatever features can be asked of: a view, a table or a service."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from tecton._core.compute import Compute, compute_named
from tecton._core.record import PlacedRecord
from tecton._definitions.definition import Definition
from tecton.types import SdkDataType, from_neutral
from viewproof import host
from viewproof.datatypes import DataType
from viewproof.failures import UserError


class FeatureMetadata(NamedTuple):
    name: str
    # None where only the data tells.
    dtype: SdkDataType | None
    description: str | None = None
    tags: Mapping[str, object] | None = None


class FeatureSet(Definition):
    def _references(self) -> Sequence["FeatureReference"]:
        """What a retrieval for events returns."""
        raise NotImplementedError

    def _views(self) -> Iterator["FeatureView"]:
        """Every view that a retrieval may run."""
        for dependency in self._dependencies():
            if isinstance(dependency, FeatureView):
                yield from dependency._views()

    def _features(self, compute: Compute) -> list[FeatureMetadata]:
        raise NotImplementedError

    @property
    def feature_metadata(self) -> list[FeatureMetadata]:
        return self._features(compute_named(None))

    def get_feature_columns(self) -> list[str]:
        return [feature.name for feature in self.feature_metadata]


class FeatureView(FeatureSet):
    # Whether a job for several periods would be one that Tecton never runs, whatever the caller asks for.
    _runs_by_period = False

    def _describe(self) -> dict[str, Any]:
        """The view in the neutral model."""
        raise NotImplementedError

    def _notes(self) -> Mapping[str, Any]:
        """The declaration of each feature, by name, for its description and tags."""
        raise NotImplementedError

    @cached_property
    def _model(self) -> dict[str, Any]:
        return self._describe()

    def _references(self) -> Sequence["FeatureReference"]:
        return [FeatureReference(feature_definition=self)]

    def _views(self) -> Iterator["FeatureView"]:
        yield self
        yield from super()._views()

    def _features(self, compute: Compute) -> list[FeatureMetadata]:
        return self._references()[0]._features(compute)

    def with_name(self, namespace: str) -> "FeatureReference":
        return FeatureReference(feature_definition=self, namespace=namespace)

    def with_join_key_map(self, join_key_map: Mapping[str, str]) -> "FeatureReference":
        return FeatureReference(feature_definition=self, override_join_keys=join_key_map)

    def __getitem__(self, features: Sequence[str]) -> "FeatureReference":
        return FeatureReference(feature_definition=self, features=features)


class FeatureReference(PlacedRecord, kw_only=True):
    feature_definition: FeatureView
    namespace: str | None = None
    features: Sequence[str] | None = None
    override_join_keys: Mapping[str, str] | None = None

    def __post_init__(self) -> None:
        self.namespace = self._namespace = self.namespace or self.feature_definition.name

    @staticmethod
    def of(given: "FeatureView | FeatureReference") -> "FeatureReference":
        return given if isinstance(given, FeatureReference) else FeatureReference(feature_definition=given)

    def with_name(self, namespace: str) -> "FeatureReference":
        return self._changed(namespace=namespace)

    def with_join_key_map(self, join_key_map: Mapping[str, str]) -> "FeatureReference":
        return self._changed(override_join_keys=join_key_map)

    def __getitem__(self, features: Sequence[str]) -> "FeatureReference":
        return self._changed(features=features)

    def _changed(self, **changes: Any) -> "FeatureReference":
        arguments: dict[str, Any] = self._arguments() | changes
        return FeatureReference(**arguments)

    def _features(self, compute: Compute) -> list[FeatureMetadata]:
        """Under their bare names. Empty if only running the view would tell them."""
        notes = self.feature_definition._notes()
        return [
            FeatureMetadata(
                feature["name"],
                feature["type"] and from_neutral(DataType.from_json(feature["type"])),
                *(getattr(notes.get(feature["name"]), detail, None) for detail in ("description", "tags")),
            )
            for feature in host.call("model.features", {"reference": self, "rules": compute.rules}) or []
        ]

    def to_json(self) -> dict[str, Any]:
        selection = {"features": self.features, "keyMap": self.override_join_keys or {}}
        return {"view": self.feature_definition._model, "namespace": self._namespace, **selection}


def check_from_source(from_source: bool | None) -> None:
    if from_source is False:
        message = "from_source=False reads the offline store, which needs a Tecton cluster. Leave it out."
        raise UserError(message, keyword="from_source")
