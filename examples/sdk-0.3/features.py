from datetime import datetime

from pyspark.sql.types import BooleanType, LongType, StructField, StructType
from tecton import (
    BackfillConfig,
    FeatureAggregation,
    Input,
    RequestDataSource,
    batch_feature_view,
    batch_window_aggregate_feature_view,
    const,
    on_demand_feature_view,
    tecton_sliding_window,
    transformation,
)
from tecton.aggregation_functions import last_distinct

from sources import fines, loans, member

START = datetime(2022, 1, 1)
BACKFILL = BackfillConfig("multiple_batch_schedule_intervals_per_job")


@batch_feature_view(
    inputs={"fines": Input(fines, schedule_offset="2h")},
    entities=[member],
    mode="pyspark",
    batch_schedule="1d",
    ttl="30days",
    feature_start_time=START,
    backfill_config=BACKFILL,
)
def member_fines(fines):
    return fines.select("member_id", (fines.cents / 100).alias("owed"), "timestamp")


@batch_window_aggregate_feature_view(
    inputs={"loans": Input(loans)},
    entities=[member],
    mode="spark_sql",
    aggregation_slide_period="1d",
    aggregations=[
        FeatureAggregation(column="author", function="count", time_windows=["24h", "168h"]),
        FeatureAggregation(column="author", function=last_distinct(2), time_windows="168h"),
    ],
    feature_start_time=START,
)
def loan_counts(loans):
    return f"SELECT member_id, author, timestamp FROM {loans}"


@transformation(mode="spark_sql")
def count_authors(windows):
    return f"""
        SELECT member_id, COUNT(DISTINCT author) AS authors, window_end AS timestamp
        FROM {windows}
        GROUP BY member_id, window_end
    """


@batch_feature_view(
    inputs={"loans": Input(loans, window="3d")},
    entities=[member],
    mode="pipeline",
    batch_schedule="1d",
    ttl="1d",
    feature_start_time=START,
    backfill_config=BACKFILL,
)
def distinct_authors(loans):
    return count_authors(tecton_sliding_window(loans, timestamp_key=const("timestamp"), window_size=const("3d")))


@on_demand_feature_view(
    inputs={
        "request": Input(RequestDataSource(request_schema=StructType([StructField("books", LongType())]))),
        "counts": Input(loan_counts),
    },
    mode="python",
    output_schema=StructType([StructField("allowed", BooleanType())]),
)
def may_borrow(counts, request):
    return {"allowed": counts["author_count_168h_1d"] + request["books"] <= 5}
