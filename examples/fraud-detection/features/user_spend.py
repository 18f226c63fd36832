from datetime import datetime, timedelta

from tecton import Aggregate, batch_feature_view
from tecton.types import Field, Float64

from entities import user
from sources import transactions

amount = Field("amount", Float64)

# Change 7 to 3, and watch the result.
window = timedelta(days=7)


@batch_feature_view(
    description="What a user has spent lately.",
    mode="spark_sql",
    sources=[transactions],
    entities=[user],
    timestamp_field="timestamp",
    feature_start_time=datetime(2024, 1, 1),
    aggregation_interval=timedelta(days=1),
    features=[
        Aggregate("sum", window, amount, name="total"),
        Aggregate("count", window, amount, name="count"),
    ],
)
def user_spend(transactions):
    return f"""
        SELECT user_id, amount, timestamp
        FROM {transactions}
        WHERE status = 'approved'
    """
