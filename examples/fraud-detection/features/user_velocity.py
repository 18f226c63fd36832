from datetime import datetime, timedelta

from tecton import Aggregate, StreamProcessingMode, stream_feature_view
from tecton.types import Field, Float64

from entities import user
from sources import swipes

amount = Field("amount", Float64)
window = timedelta(minutes=10)


@stream_feature_view(
    description="How fast a card is being used right now.",
    mode="spark_sql",
    source=swipes,
    entities=[user],
    timestamp_field="timestamp",
    feature_start_time=datetime(2024, 1, 1),
    batch_schedule=timedelta(days=1),
    stream_processing_mode=StreamProcessingMode.CONTINUOUS,
    features=[
        Aggregate("sum", window, amount, name="total"),
        Aggregate("count", window, amount, name="count"),
    ],
)
def user_velocity(swipes):
    return f"""
        SELECT user_id, amount, timestamp
        FROM {swipes}
    """
