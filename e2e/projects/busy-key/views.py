from datetime import datetime, timedelta

from tecton import Aggregate, BatchSource, Entity, FileConfig, batch_feature_view
from tecton.aggregation_functions import first, first_distinct, last, last_distinct
from tecton.types import Field, Int64, String

user = Entity(name="user", join_keys=[Field("user", String)])
source = BatchSource(name="rows", batch_config=FileConfig(uri="s3://rows", file_format="parquet", timestamp_field="ts"))
FUNCTIONS = {
    **{name: name for name in ("sum", "count", "mean", "min", "max")},
    **{function.__name__: function(3) for function in (first, last, first_distinct, last_distinct)},
}


@batch_feature_view(
    mode="spark_sql",
    sources=[source],
    entities=[user],
    timestamp_field="ts",
    feature_start_time=datetime(2024, 1, 1),
    aggregation_interval=timedelta(hours=1),
    features=[Aggregate(each, timedelta(days=9), Field("n", Int64), name=name) for name, each in FUNCTIONS.items()],
)
def busy(rows):
    return f"SELECT user, ts, n FROM {rows}"
