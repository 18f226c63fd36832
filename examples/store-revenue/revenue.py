from datetime import datetime, timedelta

from tecton import Attribute, BatchSource, Entity, HiveConfig, TectonTimeConstant, batch_feature_view
from tecton.types import Field, Float64, String

END = TectonTimeConstant.MATERIALIZATION_END_TIME

region = Entity(name="region", join_keys=[Field("region", String)])
sales = BatchSource(name="sales", batch_config=HiveConfig(database="retail", table="sales", timestamp_field="sold_at"))
stores = BatchSource(name="stores", batch_config=HiveConfig(database="retail", table="stores"))


@batch_feature_view(
    description="Each region's revenue over three days, and its share of all regions'.",
    mode="spark_sql",
    sources=[sales.select_range(END - timedelta(days=3), END), stores.unfiltered()],
    entities=[region],
    timestamp_field="timestamp",
    feature_start_time=datetime(2024, 3, 1),
    batch_schedule=timedelta(days=1),
    incremental_backfills=True,
    ttl=timedelta(days=1),
    features=[Attribute("revenue", Float64), Attribute("share", Float64)],
)
def region_revenue(sales, stores, context):
    from pyspark.sql import SparkSession

    query = f"""
        SELECT
            region,
            SUM(amount) AS revenue,
            SUM(amount) / SUM(SUM(amount)) OVER () AS share,
            TO_TIMESTAMP('{context.end_time}') - INTERVAL 1 MICROSECOND AS timestamp
        FROM {sales} JOIN {stores} USING (store_id)
        GROUP BY region
    """
    # When a result has too few rows, these show what ran and what the source filter let through.
    print(query)
    SparkSession.builder.getOrCreate().sql(f"SELECT amount FROM {sales}").show()
    return query
