from datetime import datetime

from pyspark.sql.types import DoubleType, StringType, StructType, TimestampType
from tecton import (
    FeatureAggregation,
    FeatureService,
    MaterializationConfig,
    OnlineFeaturePackage,
    PushFeaturePackage,
    TemporalAggregateFeaturePackage,
    TemporalFeaturePackage,
)

from sources import sender
from transformations import billed_parcels, count_parts, total_weight

START = datetime(2020, 9, 1)

weekly_weight = TemporalFeaturePackage(
    name="weekly_weight",
    entities=[sender],
    transformation=total_weight,
    materialization=MaterializationConfig(
        online_enabled=True,
        feature_start_time=START,
        schedule_interval="1d",
        serving_ttl="1d",
        data_lookback_period="7d",
    ),
)

parcel_counts = TemporalAggregateFeaturePackage(
    name="parcel_counts",
    entities=[sender],
    transformation=billed_parcels,
    aggregation_slide_period="1h",
    aggregations=[FeatureAggregation(column="kilograms", function="count", time_windows=["24h"])],
    materialization=MaterializationConfig(online_enabled=True, feature_start_time=START),
)

address_shape = OnlineFeaturePackage(name="address_shape", transformation=count_parts)

sender_rating = PushFeaturePackage(
    name="sender_rating",
    entities=[sender],
    schema=StructType().add("sender_id", StringType()).add("stars", DoubleType()).add("timestamp", TimestampType()),
    materialization=MaterializationConfig(online_enabled=True, serving_ttl="30d"),
)

quoting = FeatureService(name="quoting", features=[weekly_weight, parcel_counts, sender_rating, address_shape])
