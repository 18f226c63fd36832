from datetime import datetime, timedelta

from tecton import (
    Aggregation,
    FeatureService,
    FilteredSource,
    RequestSource,
    StreamFeatureView,
    batch_feature_view,
    materialization_context,
    on_demand_feature_view,
    stream_feature_view,
)
from tecton.types import Bool, Field, Float64

from sources import rider, rides, unlocks

START = datetime(2023, 6, 1)


@stream_feature_view(
    source=FilteredSource(rides),
    entities=[rider],
    mode="spark_sql",
    ttl=timedelta(days=2),
    batch_schedule=timedelta(days=1),
    feature_start_time=START,
    online=True,
)
def last_ride(rides):
    return f"SELECT rider_id, ended_at, station, minutes FROM {rides}"


@stream_feature_view(
    source=FilteredSource(rides),
    entities=[rider],
    mode="spark_sql",
    aggregation_interval=timedelta(minutes=10),
    aggregations=[
        Aggregation(column="minutes", function="sum", time_window=timedelta(hours=1)),
        Aggregation(column="minutes", function="mean", time_window=timedelta(hours=24)),
    ],
    feature_start_time=START,
    online=True,
)
def ride_totals(rides):
    return f"SELECT rider_id, minutes, ended_at FROM {rides}"


@batch_feature_view(
    sources=[FilteredSource(rides, start_time_offset=timedelta(days=-6))],
    entities=[rider],
    mode="spark_sql",
    incremental_backfills=True,
    batch_schedule=timedelta(days=1),
    ttl=timedelta(days=1),
    feature_start_time=START,
)
def weekly_stations(rides, context=materialization_context()):
    return f"""
        SELECT
            rider_id,
            COUNT(DISTINCT station) AS stations,
            TO_TIMESTAMP('{context.end_time}') - INTERVAL 1 MICROSECOND AS counted_at
        FROM {rides}
        GROUP BY rider_id
    """


unlock_counts = StreamFeatureView(
    name="unlock_counts",
    source=unlocks,
    entities=[rider],
    aggregations=[Aggregation(column="attempts", function="sum", time_window=timedelta(minutes=5))],
    feature_start_time=START,
)


@on_demand_feature_view(
    sources=[RequestSource(schema=[Field("planned_minutes", Float64)]), ride_totals],
    mode="python",
    schema=[Field("is_long", Bool)],
)
def is_long_ride(request, totals):
    usual = totals["minutes_mean_1d_10m"]
    return {"is_long": usual is not None and request["planned_minutes"] > 2 * usual}


pricing = FeatureService(name="pricing", features=[last_ride, ride_totals, is_long_ride])
