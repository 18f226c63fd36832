"""Gives the parameters from before 0.4 the names and types that they have had since."""

from collections.abc import Mapping
from typing import Any, ClassVar

from tecton._core.record import ParameterError, Record
from tecton._generations.v03.durations import duration

_RENAMED = {
    "name_override": "name",
    "timestamp_key": "timestamp_field",
    "timestamp_column_name": "timestamp_field",
    "default_join_keys": "join_keys",
    "batch_ds_config": "batch_config",
    "stream_ds_config": "stream_config",
    "raw_batch_translator": "post_processor",
    "raw_stream_translator": "post_processor",
    "default_initial_stream_position": "initial_stream_position",
    "default_watermark_delay_threshold": "watermark_delay_threshold",
    "request_schema": "schema",
    "output_schema": "schema",
    "batch_cluster_config": "batch_compute",
    "stream_cluster_config": "stream_compute",
    "offline_config": "offline_store",
    "online_config": "online_store",
}
_DURATIONS = (
    "ttl",
    "batch_schedule",
    "max_batch_aggregation_interval",
    "expected_feature_freshness",
    "default_watermark_delay_threshold",
)
# They tell a cluster how to connect or how to spell a file's columns, and no value depends on them.
_UNUSED = ("skip_validation", "temp_s3", "convert_to_glue_format")


def renamed(given: Mapping[str, Any]) -> dict[str, Any]:
    """Newer parameters pass through."""
    result = {name: value for name, value in given.items() if name not in (*_RENAMED, *_UNUSED, "family")}
    for name, value in given.items():
        if value is not None and (name in _RENAMED or name in _DURATIONS):
            result[_RENAMED.get(name, name)] = duration(value, name) if name in _DURATIONS else value
    if given.get("family"):
        result["tags"] = {"family": given["family"], **(given.get("tags") or {})}
    return result


class Renaming(Record):
    """Goes first among the bases of a class, whose constructor then takes the older parameters."""

    _positions: ClassVar[str] = ""

    def __init__(self, *positional: object, **given: Any) -> None:
        names = self._positions.split()
        if len(positional) > len(names):
            title = type(self).__name__
            raise ParameterError(f"{title} takes {len(names)} arguments by position. Pass the others by name.")
        super().__init__(**renamed(self._translated({**dict(zip(names, positional, strict=False)), **given})))

    def _translated(self, given: dict[str, Any]) -> dict[str, Any]:
        """For those that changed in more than name."""
        return given
