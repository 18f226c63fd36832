from datetime import datetime, timedelta

from tecton import Attribute, batch_feature_view
from tecton.types import Bool, Int64

from entities import user
from sources import credit_reports


@batch_feature_view(
    description="A user's latest credit score.",
    mode="pandas",
    sources=[credit_reports],
    entities=[user],
    timestamp_field="timestamp",
    feature_start_time=datetime(2024, 1, 1),
    batch_schedule=timedelta(days=1),
    ttl=timedelta(days=2),
    features=[
        Attribute("score", Int64),
        Attribute("subprime", Bool),
    ],
)
def user_credit(reports):
    scored = reports.assign(subprime=reports["score"] < 620)
    return scored[["user_id", "score", "subprime", "timestamp"]]
