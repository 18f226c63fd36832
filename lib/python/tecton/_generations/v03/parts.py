"""Sources, entities, tables and services, under the names and parameters that they had before 0.4."""

import copy
from collections.abc import Callable
from typing import Any

from tecton._core.serialization import Function
from tecton._definitions import batch_configs, sources, stream_configs
from tecton._definitions.definition import decorator
from tecton._definitions.transformation import Transformation
from tecton._generations.v03.renaming import Renaming
from tecton._generations.v09 import parts, views
from tecton.types import INFERRED, Field


class Entity(Renaming, parts.Entity):
    def with_join_keys(self, *join_keys: str | list[str]) -> "Entity":
        """The same entity, for a view whose key columns have other names."""
        names = [name for each in join_keys for name in ([each] if isinstance(each, str) else each)]
        if len(names) != len(self._keys):
            raise self._refusal(f"has {len(self._keys)} join keys, and is given {len(names)}. Give a name for each.")
        result = copy.copy(self)
        result.join_keys, result._keys = names, [Field(name, INFERRED) for name in names]
        return result


class HiveDSConfig(Renaming, batch_configs.HiveConfig):
    _positions = """
        table database date_partition_column timestamp_column_name timestamp_format skip_validation
        datetime_partition_columns raw_batch_translator
    """

    def _translated(self, given: dict[str, Any]) -> dict[str, Any]:
        column = given.pop("date_partition_column", None)
        return (
            {**given, "datetime_partition_columns": [parts.DatetimePartitionColumn(column, "date")]}
            if column
            else given
        )


class FileDSConfig(Renaming, batch_configs.FileConfig):
    _positions = """
        uri file_format convert_to_glue_format timestamp_column_name timestamp_format raw_batch_translator schema_uri
        schema_override
    """


class RedshiftDSConfig(Renaming, batch_configs.RedshiftConfig):
    _positions = "endpoint table raw_batch_translator temp_s3 query timestamp_key"


class SnowflakeDSConfig(Renaming, batch_configs.SnowflakeConfig):
    _positions = "url database schema warehouse role table query timestamp_key raw_batch_translator"


class KinesisDSConfig(Renaming, stream_configs.KinesisConfig):
    _positions = """
        stream_name region raw_stream_translator timestamp_key default_initial_stream_position
        default_watermark_delay_threshold deduplication_columns options
    """


class KafkaDSConfig(Renaming, stream_configs.KafkaConfig):
    _positions = """
        kafka_bootstrap_servers topics raw_stream_translator timestamp_key default_watermark_delay_threshold options
    """


class BatchDataSource(Renaming, sources.BatchSource):
    pass


class StreamDataSource(Renaming, sources.StreamSource):
    pass


class RequestDataSource(Renaming, parts.RequestSource):
    _positions = "request_schema"


class FeatureTable(Renaming, views.FeatureTable):
    pass


class FeatureService(Renaming, parts.FeatureService):
    pass


class _Transformation(Renaming, Transformation):
    pass


def transformation(mode: str, name_override: str | None = None, **given: Any) -> Callable[[Function], Transformation]:
    return decorator(_Transformation, "user_function")(mode=mode, name_override=name_override, **given)
