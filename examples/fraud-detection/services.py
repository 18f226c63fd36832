from tecton import FeatureService

from features.spend_ratio import spend_ratio
from features.user_spend import user_spend
from features.user_velocity import user_velocity

fraud_detection = FeatureService(
    name="fraud_detection",
    description="What the fraud model reads at checkout.",
    online_serving_enabled=False,
    features=[
        user_spend[["total"]],
        user_velocity[["count"]],
        spend_ratio,
    ],
)
