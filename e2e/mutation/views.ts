const PREAMBLE = `
from datetime import datetime, timedelta
from tecton import *
from tecton.types import *

LIMIT = 500
`;

/** A view called `it`, with the one feature `x`. It may read `rows` and `shops`, which declare no columns. */
export function stored(mode: string, body: string, inputs = "rows"): string {
  return `${PREAMBLE}
rows = BatchSource(name="rows", batch_config=HiveConfig("db", "rows", timestamp_field="ts"))
shops = BatchSource(name="shops", batch_config=HiveConfig("db", "shops")).unfiltered()

@batch_feature_view(
    sources=[${inputs}],
    entities=[Entity(name="user", join_keys=[Field("id", String)])],
    mode="${mode}",
    timestamp_field="ts",
    feature_start_time=datetime(2024, 1, 1),
    batch_schedule=timedelta(days=1),
    ttl=timedelta(days=3),
    features=[Attribute("x", Float64)],
)
def it(${inputs}):
    ${body}
`;
}

export function realtime(body: string): string {
  return `${PREAMBLE}
@realtime_feature_view(
    sources=[RequestSource([Field("amount", Float64)])],
    mode="python",
    features=[Attribute("x", Float64)],
)
def it(request):
    ${body}
`;
}
