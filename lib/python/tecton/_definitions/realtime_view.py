"""Views that are computed for each request."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

from tecton._core.compute import compute_named
from tecton._core.serialization import Function
from tecton._definitions.computed_set import ComputedSet
from tecton._definitions.definition import Definition, decorator
from tecton._definitions.feature_set import FeatureReference, FeatureView
from tecton._definitions.features import Attribute, Calculation
from tecton._definitions.sources import RequestSource
from tecton._definitions.stored_view import StoredView
from tecton._definitions.wiring import wire
from tecton._running import capturing
from tecton._running.pipeline import Pipeline
from tecton._running.requests import run_directly
from tecton._running.result import TectonDataFrame
from tecton._running.secrets import ResourceProvider, Secret
from tecton.types import Field


class RealtimeFeatureView(FeatureView, ComputedSet, kw_only=True):
    sources: Sequence[RequestSource | FeatureView | FeatureReference]
    features: Sequence[Attribute | Calculation]
    mode: str | None = None
    feature_view_function: Function | None = None
    context_parameter_name: str | None = None
    secrets: Mapping[str, Secret | str] | None = None
    resource_providers: Mapping[str, ResourceProvider] | None = None
    environments: Sequence[str] | None = None
    required_packages: Sequence[str] | None = None

    def _define(self) -> None:
        inputs = [each if isinstance(each, RequestSource) else FeatureReference.of(each) for each in self.sources]
        self._upstream = [each.feature_definition for each in inputs if isinstance(each, FeatureReference)]
        for view in self._upstream:
            if not isinstance(view, StoredView):
                raise self._refusal(
                    f"reads the realtime view {view.name}. Read that view's sources instead.", "sources"
                )
        if not self.features:
            raise self._refusal("has no features. Declare at least one.", "features")
        self._attributes = [each._field() for each in self.features if isinstance(each, Attribute)]
        self.join_keys: list[str] = []

        self._pipeline: Pipeline | None = None
        if self.feature_view_function is not None:
            names, self._pipeline = self._wire(self.feature_view_function, len(inputs))
        elif self._attributes:
            raise self._refusal("has Attributes, but no function to compute them. Use Calculations.", "features")
        else:
            names = [each.name if isinstance(each, RequestSource) else each._namespace for each in inputs]
        self.transformations = tuple(self._pipeline.transformations if self._pipeline else ())
        self._inputs = dict(zip(names, inputs, strict=True))
        if len(self._inputs) < len(inputs):
            raise self._refusal("has two sources with one name. Rename one with with_name().", "sources")
        if self._pipeline is None:
            # Working out the Calculations' types checks them.
            self._features(compute_named(None))

    def _wire(self, function: Function, source_count: int) -> tuple[list[str], Pipeline]:
        if len(self._attributes) < len(self.features):
            raise self._refusal("has both Calculations and a function. Use one or the other.", "features")
        names, pipeline = wire(self, self.mode, function, source_count, self.context_parameter_name)
        if pipeline.family not in ("python", "pandas"):
            raise self._refusal('is a realtime view, and cannot run SQL or Spark. Use "python" or "pandas".', "mode")
        return names, pipeline

    def _dependencies(self) -> Sequence[Definition]:
        return [*self._upstream, *self.transformations]

    def _describe(self) -> dict[str, Any]:
        inputs = [
            {"kind": "request", "namespace": name, "fields": input.schema}
            if isinstance(input, RequestSource)
            else {"kind": "view", **input.to_json(), "namespace": name}
            for name, input in self._inputs.items()
        ]
        formulas = [
            {"name": each.name, "formula": each._formula} for each in self.features if isinstance(each, Calculation)
        ]
        body = (
            {"kind": "function", "features": self._attributes, "readsTime": self._pipeline.reads_context}
            if self._pipeline
            else {"kind": "formulas", "features": formulas}
        )
        return {"kind": "realtime", "id": self.id, "name": self.name, "inputs": inputs, "body": body}

    def _notes(self) -> Mapping[str, Any]:
        return {feature.name: feature for feature in self.features}

    def transformation_schema(self) -> list[Field]:
        return [Field(each.name, each.dtype) for each in self.feature_metadata if each.dtype]

    def run_transformation(
        self, input_data: Mapping[str, object], request_timestamp: datetime | None = None
    ) -> dict[str, Any] | TectonDataFrame:
        result = run_directly(self, input_data, request_timestamp or datetime.now(UTC))
        capturing.ran_directly(self, input_data, result, request_timestamp)
        return result

    def run(self, **mocks: object) -> object:
        return self.run_transformation(mocks)

    def test_run(self, **mocks: object) -> object:
        result = self.run_transformation(mocks)
        return result.to_pandas() if isinstance(result, TectonDataFrame) else result


realtime_feature_view = decorator(RealtimeFeatureView, "feature_view_function")
