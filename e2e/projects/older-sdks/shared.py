from datetime import datetime, timedelta

from tecton import BatchSource, Entity, HiveConfig, KinesisConfig, StreamSource

DAY = timedelta(days=1)
HOUR = timedelta(hours=1)

key = Entity(name="key")
history = HiveConfig("table", "database", timestamp_field="ts")
batch = BatchSource(name="batch", batch_config=history)
stream = StreamSource(name="stream", batch_config=history, stream_config=KinesisConfig("s", "r", len, "ts", "latest"))


def may(day, hour=0):
    return datetime(2022, 5, day, hour)
