"""Where a source's history is. Offline, only a function or a file of the project can be read."""

from collections.abc import Callable, Mapping, Sequence
from datetime import datetime, timedelta
from enum import Enum
from functools import partial
from typing import Any, Literal, TypeVar

from tecton._core.record import Record
from tecton._core.serialization import Function, serialized
from tecton._core.times import ZERO
from tecton._running import local_files
from tecton._running.modes import spark_session
from tecton._running.pipeline import call_with_wanted
from tecton._running.reading import Reading
from tecton._running.secrets import Secret
from viewproof.tables import Table


class UnityCatalogAccessMode(Enum):
    SINGLE_USER = 1
    SHARED = 2
    SINGLE_USER_WITH_FGAC = 3


class FilterContext(Record):
    start_time: datetime | None
    end_time: datetime | None


_PARTITION_FORMATS = {"year": "%Y", "month": "%m", "day": "%d", "hour": "%H", "date": "%Y-%m-%d"}


class DatetimePartitionColumn(Record, kw_only=True):
    datepart: Literal["year", "month", "day", "hour", "date"]
    column_name: str | None = None
    zero_padded: bool = False
    format_string: str | None = None

    def _describe(self, position: int) -> dict[str, str]:
        padded = _PARTITION_FORMATS[self.datepart]
        format = padded if self.zero_padded or self.datepart in ("year", "date") else padded.replace("%", "%-")
        column = self.column_name or f"partition_{position}"
        return {"column": column, "unit": self.datepart, "format": self.format_string or format}


Partitions = Sequence[DatetimePartitionColumn] | None


class BatchConfig(Record):
    """Each kind lists its own parameters, because their order differs. Those that it lacks are None."""

    def _parameter(self, name: str) -> Any:
        return getattr(self, name, None)

    def __post_init__(self) -> None:
        self._post_processor = self._parameter("post_processor") and serialized(self._parameter("post_processor"))

    def _is_local(self) -> bool:
        return False

    def _read(self, reading: Reading) -> Table:
        """Only if it is local."""
        raise NotImplementedError


class FileConfig(BatchConfig):
    uri: str
    file_format: Literal["json", "parquet", "csv"]
    timestamp_field: str | None = None
    timestamp_format: str | None = None
    datetime_partition_columns: Partitions = None
    post_processor: Function | None = None
    schema_uri: str | None = None
    schema_override: Any = None
    data_delay: timedelta = ZERO

    def _is_local(self) -> bool:
        return local_files.find(self.uri) is not None

    def _read(self, reading: Reading) -> Table:
        table = local_files.read(self.uri, self.file_format, self.schema_override, reading.compute)
        if self._post_processor:
            compute = reading.compute
            given = table.as_spark() if compute.runs_spark_modes else table.as_pandas(compute.function_timestamps)
            table = Table(self._post_processor(given), f"The result of {self._post_processor.__name__}")
        return local_files.with_timestamp(table, self.timestamp_field, self.timestamp_format)


class HiveConfig(BatchConfig):
    table: str
    database: str
    timestamp_field: str | None = None
    timestamp_format: str | None = None
    datetime_partition_columns: Partitions = None
    post_processor: Function | None = None
    data_delay: timedelta = ZERO


class UnityConfig(BatchConfig):
    catalog: str
    schema: str
    table: str
    timestamp_field: str | None = None
    timestamp_format: str | None = None
    datetime_partition_columns: Partitions = None
    post_processor: Function | None = None
    data_delay: timedelta = ZERO
    access_mode: UnityCatalogAccessMode | None = None


class RedshiftConfig(BatchConfig):
    endpoint: str
    table: str | None = None
    post_processor: Function | None = None
    query: str | None = None
    timestamp_field: str | None = None
    data_delay: timedelta = ZERO


class _WarehouseConfig(BatchConfig, kw_only=True):
    table: str | None = None
    query: str | None = None
    timestamp_field: str | None = None
    data_delay: timedelta = ZERO


class SnowflakeConfig(_WarehouseConfig, kw_only=True):
    database: str | None = None
    schema: str | None = None
    warehouse: str | None = None
    url: str | None = None
    role: str | None = None
    post_processor: Function | None = None
    user: str | Secret | None = None
    password: str | Secret | None = None
    private_key: str | Secret | None = None
    private_key_passphrase: str | Secret | None = None


class BigQueryConfig(_WarehouseConfig, kw_only=True):
    project_id: str | None = None
    dataset: str | None = None
    location: str | None = None
    credentials: str | Secret | None = None


class _FunctionConfig(BatchConfig):
    data_source_function: Function
    data_delay: timedelta = ZERO
    supports_time_filtering: bool = False

    def __post_init__(self) -> None:
        self._function = serialized(self.data_source_function)

    def _is_local(self) -> bool:
        return True

    def _read(self, reading: Reading) -> Table:
        """The function does its own filtering, if it does any."""
        available: dict[str, Callable[[], object]] = {
            "spark": spark_session,
            "filter_context": partial(FilterContext, reading.start, reading.end),
            "secrets": partial(reading.mocked.secrets_for, self._parameter("secrets") or {}),
        }
        return Table(call_with_wanted(self._function, available), f"The result of {self._function.__name__}")


class SparkBatchConfig(_FunctionConfig):
    pass


class PandasBatchConfig(_FunctionConfig):
    secrets: Mapping[str, Secret | str] | None = None


class PyArrowBatchConfig(PandasBatchConfig):
    pass


Config = TypeVar("Config", bound=_FunctionConfig)


def _decorator(config: type[Config]) -> Callable[..., Callable[[Function], Config]]:
    return lambda **parameters: lambda function: config(function, **parameters)


spark_batch_config = _decorator(SparkBatchConfig)
pandas_batch_config = _decorator(PandasBatchConfig)
pyarrow_batch_config = _decorator(PyArrowBatchConfig)
