"""Where a source's live rows come from. Offline retrieval reads only its batch side, so none of these ever runs."""

from collections.abc import Callable, Mapping, Sequence
from datetime import timedelta
from typing import Literal

from tecton._core.record import Record
from tecton._core.serialization import Function, serialized
from tecton._definitions.definition import Definition
from tecton.types import Field

_DAY = timedelta(days=1)


class StreamConfig(Record):
    def __post_init__(self) -> None:
        # They never run here, but Tecton would refuse one that it cannot serialize.
        for value in self._arguments().values():
            if callable(value):
                serialized(value)


class KinesisConfig(StreamConfig):
    stream_name: str
    region: str
    post_processor: Function
    timestamp_field: str
    initial_stream_position: Literal["latest", "trim_horizon"]
    watermark_delay_threshold: timedelta = _DAY
    deduplication_columns: Sequence[str] | None = None
    options: Mapping[str, object] | None = None


class KafkaConfig(StreamConfig):
    kafka_bootstrap_servers: str
    topics: str
    post_processor: Function
    timestamp_field: str
    watermark_delay_threshold: timedelta = _DAY
    options: Mapping[str, object] | None = None
    ssl_keystore_location: str | None = None
    ssl_keystore_password_secret_id: str | None = None
    ssl_truststore_location: str | None = None
    ssl_truststore_password_secret_id: str | None = None
    security_protocol: str | None = None
    deduplication_columns: Sequence[str] | None = None


class PushConfig(StreamConfig):
    log_offline: bool = False
    post_processor: Function | None = None
    post_processor_mode: Literal["python", "pandas"] | None = None
    input_schema: Sequence[Field] | None = None
    timestamp_field: str | None = None
    ingest_server_group: Definition | str | None = None
    transform_server_group: Definition | str | None = None


class SparkStreamConfig(StreamConfig):
    data_source_function: Function


def spark_stream_config() -> Callable[[Function], SparkStreamConfig]:
    return SparkStreamConfig
