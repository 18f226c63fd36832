from tecton import Calculation, RealtimeFeatureView

from features.user_spend import user_spend
from sources import checkout

spend_ratio = RealtimeFeatureView(
    name="spend_ratio",
    description="This payment against the user's recent spending.",
    sources=[checkout, user_spend],
    features=[
        Calculation(
            name="ratio",
            expr="checkout.amount / user_spend.total",
        ),
    ],
)
