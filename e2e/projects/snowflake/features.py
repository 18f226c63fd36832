from datetime import datetime, timedelta

from tecton import Aggregate, Attribute, BatchSource, Entity, SnowflakeConfig, batch_feature_view, transformation
from tecton.types import Field, Float64, Int64, String

orders = BatchSource(
    name="orders",
    batch_config=SnowflakeConfig(database="SHOP", schema="PUBLIC", table="ORDERS", timestamp_field="PLACED_AT"),
)
shopper = Entity(name="shopper", join_keys=[Field("SHOPPER_ID", String)])
lower_shopper = Entity(name="lower_shopper", join_keys=[Field("shopper_id", String)])

DAILY = {"sources": [orders], "batch_schedule": timedelta(days=1), "feature_start_time": datetime(2024, 1, 1)}


@batch_feature_view(
    mode="snowflake_sql",
    entities=[shopper],
    timestamp_field="PLACED_AT",
    features=[Attribute("ITEMS", Int64), Attribute("UNIT_PRICE", Float64), Attribute("WEEKDAY", Float64)],
    ttl=timedelta(days=7),
    **DAILY,
)
def last_order(orders):
    return f"""
        SELECT shopper_id, placed_at, items, DIV0(total, items) AS unit_price, DAYOFWEEK(placed_at) AS weekday
        FROM {orders}
        QUALIFY ROW_NUMBER() OVER (PARTITION BY shopper_id, placed_at::DATE ORDER BY {orders}.placed_at DESC) = 1
    """


@batch_feature_view(
    mode="snowflake_sql",
    entities=[lower_shopper],
    timestamp_field="placed_at",
    features=[
        Aggregate(
            input_column=Field("doubled", Int64), function="sum", time_window=timedelta(days=7), name="doubled_7d"
        )
    ],
    aggregation_interval=timedelta(days=1),
    **DAILY,
)
def declared_in_lower_case(orders):
    return f"SELECT shopper_id, placed_at, items * 2 AS doubled FROM {orders}"


@batch_feature_view(
    mode="snowflake_sql",
    entities=[shopper],
    timestamp_field="TIMESTAMP",
    features=[Attribute("ORDERS", Int64)],
    incremental_backfills=True,
    **DAILY,
)
def daily_orders(orders, context):
    return f"""
        SELECT SHOPPER_ID, TO_TIMESTAMP('{context.end_time}') - INTERVAL '1 MICROSECOND' AS TIMESTAMP, COUNT(*) ORDERS
        FROM {orders}
        WHERE PLACED_AT >= '{context.start_time}' AND PLACED_AT < '{context.end_time}'
        GROUP BY SHOPPER_ID
    """


@transformation(mode="snowflake_sql")
def thirds(rows):
    return f'SELECT shopper_id, placed_at, items / 3 AS "share" FROM {rows}'


@transformation(mode="snowflake_sql")
def tripled(rows):
    return f'SELECT shopper_id, placed_at, "share" * 3 AS share FROM {rows}'


@transformation(mode="pandas")
def as_percent(rows):
    return rows.assign(SHARE=rows["SHARE"] * 100.0)


SHARE = {"entities": [shopper], "timestamp_field": "PLACED_AT", "mode": "pipeline", **DAILY}


@batch_feature_view(features=[Attribute("SHARE", Float64)], **SHARE)
def into_pandas(orders):
    return as_percent(tripled(thirds(orders)))


@batch_feature_view(features=[Attribute("SHARE", Int64)], **SHARE)
def declared_too_narrow(orders):
    return tripled(thirds(orders))
