"""Reduces a definition's arguments, and sorts them into those that its values depend on and the rest."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from types import FunctionType
from typing import Any

from tecton._core.record import Record
from tecton._core.times import micros
from tecton._definitions.definition import Definition
from tecton._definitions.transformation import Transformation, ViewBody
from tecton._project.kinds import kind_of_object
from tecton._versions.sql_text import sql_tokens
from tecton._versions.values import Reducer
from tecton.types import SdkDataType
from viewproof.placeholder import fault_of

_NOTES = ("description", "owner", "tags")

# Who an object is for, and where and when it is run, stored and served. A parameter that is not here is in the version.
METADATA = frozenset(_NOTES) | frozenset(
    [
        "prevent_destroy",
        "alert_email",
        "monitor_freshness",
        "expected_feature_freshness",
        "data_quality_enabled",
        "skip_default_expectations",
        "run_transformation_validation",
        "logging",
        "online",
        "offline",
        "online_store",
        "offline_store",
        "cache_config",
        "enable_online_caching",
        "online_serving_enabled",
        "publish_features_config",
        "output_stream",
        "batch_trigger",
        "manual_trigger_backfill_end_time",
        "max_backfill_interval",
        "max_batch_aggregation_interval",
        "batch_compute",
        "stream_compute",
        "tecton_materialization_runtime",
        "environment",
        "environments",
        "realtime_environment",
        "required_packages",
        "transform_server_group",
        "feature_server_group",
    ]
)

# Where a parameter is kept in the form that runs: a function as it was serialized, a window in full, a formula parsed.
_AS_RUN = {
    "function": "_function",
    "data_source_function": "_function",
    "post_processor": "_post_processor",
    "time_window": "_window",
    "expr": "_formula",
    "join_keys": "_keys",
}


def arguments_of(record: Record) -> Iterator[tuple[str, Any]]:
    """Those that differ from their defaults, so that spelling one out changes nothing, and nor does a new parameter."""
    for name, parameter in record._parameters.items():
        value = getattr(record, name)
        if type(value) is type(parameter.default) and value == parameter.default:
            continue
        value = vars(record).get(_AS_RUN.get(name, name), value)
        if isinstance(value, Mapping):
            value = dict(sorted(value.items(), key=lambda item: str(item[0])))
        elif isinstance(value, datetime):
            # A naive time is in UTC.
            value = micros(value)
        elif name == "query" and isinstance(value, str):
            value = sql_tokens(value) or value
        yield name, list(value) if type(value) is tuple else value


class ArgumentReducer(Reducer):
    """For one argument. Another object stands in it by name alone, and the notes on its features are set aside."""

    def __init__(self) -> None:
        super().__init__()
        self.dependencies: list[Definition] = []
        self.notes: list[object] = []

    def reduce(self, value: Any) -> object:
        # A function that is not serialized may use a name that failed to load.
        return ["undefined"] if fault_of(value) else super().reduce(value)

    def code(self, transformation: Transformation) -> object:
        function = transformation._body.function
        if isinstance(function, FunctionType):
            return self.function(function, returns_sql=transformation.mode.endswith("_sql"))
        return self.reduce(function)

    def _compound(self, value: Any) -> object:
        if isinstance(value, ViewBody):
            return self.code(value)
        if isinstance(value, Definition):
            self.dependencies += [value] if kind_of_object(value) else []
            return [kind_of_object(value), value.name]
        if isinstance(value, SdkDataType):
            return ["type", repr(value)]
        if not isinstance(value, Record):
            return super()._compound(value)
        arguments = dict(arguments_of(value))
        self.notes += (
            [getattr(value, "name", None), name, self.reduce(arguments.pop(name))]
            for name in _NOTES
            if name in arguments
        )
        return [type(value).__name__, self.reduce(dict(sorted(arguments.items())))]
