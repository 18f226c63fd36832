"""For rules of the SDK 1.x front end that the conformance suite does not reach.

Expected values are arithmetic, or were recorded from SDK 1.2.13 where a test says so.
"""

from datetime import datetime, timedelta

from tecton import Attribute, BatchSource, Entity, HiveConfig, RequestSource
from tecton.types import Field, Int64, String

DAY = timedelta(days=1)
START, END = datetime(2024, 3, 1), datetime(2024, 3, 2)
RATES = {"eur": [2]}

user = Entity(name="user", join_keys=[Field("id", String)])
payments = BatchSource(name="payments", batch_config=HiveConfig("payments", "db", timestamp_field="ts"))
request = RequestSource([Field("x", Int64)], "request")
DAILY = {"entities": [user], "timestamp_field": "ts", "batch_schedule": DAY, "features": [Attribute("amount", Int64)]}
