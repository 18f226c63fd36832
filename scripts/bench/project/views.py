"""The views that the benchmarks time. They run on Viewproof and on Tecton's own SDK alike."""

from datetime import datetime, timedelta

from tecton import (
    Aggregate,
    BatchSource,
    Entity,
    FileConfig,
    PushConfig,
    StreamProcessingMode,
    StreamSource,
    batch_feature_view,
    stream_feature_view,
)
from tecton.aggregation_functions import first_distinct, last
from tecton.types import Field, Float64, String, Timestamp

AMOUNT = Field("amount", Float64)
HISTORY = FileConfig(uri="payments.parquet", file_format="parquet", timestamp_field="ts")
WINDOWS = [timedelta(days=days) for days in (1, 7, 30)]
TOTALS = [Aggregate(function, window, AMOUNT) for function in ("sum", "count", "mean") for window in WINDOWS]
LISTS = [Aggregate(function(5), window, AMOUNT) for function in (last, first_distinct) for window in WINDOWS]

user = Entity(name="user", join_keys=[Field("user_id", String)])
payments = BatchSource(name="payments", batch_config=HISTORY)
live_payments = StreamSource(
    name="live_payments",
    stream_config=PushConfig(),
    batch_config=HISTORY,
    schema=[Field("user_id", String), Field("ts", Timestamp), AMOUNT],
)

COMMON = {"entities": [user], "timestamp_field": "ts", "feature_start_time": datetime(2024, 1, 1)}
DAILY = {**COMMON, "sources": [payments], "aggregation_interval": timedelta(days=1)}
LIVE = {
    **COMMON,
    "source": live_payments,
    "stream_processing_mode": StreamProcessingMode.CONTINUOUS,
    "batch_schedule": timedelta(days=1),
}


@batch_feature_view(mode="spark_sql", features=TOTALS, **DAILY)
def on_spark(rows):
    return f"SELECT user_id, ts, amount FROM {rows}"


@batch_feature_view(mode="pandas", features=TOTALS, **DAILY)
def on_rift(rows):
    return rows[["user_id", "ts", "amount"]]


@stream_feature_view(mode="pandas", features=TOTALS, **LIVE)
def continuous(rows):
    return rows


@stream_feature_view(mode="pandas", features=[*TOTALS[:1], *LISTS], **LIVE)
def lists(rows):
    return rows
