from tecton import Attribute, Secret, realtime_feature_view
from tecton.types import Bool

from sources import checkout


@realtime_feature_view(
    description="Rules on the amount being paid.",
    mode="python",
    sources=[checkout],
    # A fraudster who knew the limit would stay just under it.
    secrets={"limit": Secret(scope="fraud", key="review_limit")},
    features=[
        Attribute("over_limit", Bool),
        Attribute("round_amount", Bool),
    ],
)
def amount_check(checkout, context):
    amount = checkout["amount"]
    return {
        "over_limit": amount > float(context.secrets["limit"]),
        "round_amount": amount % 100 == 0,
    }
