const SHARED = `from tecton import BatchSource, Entity, FileConfig
from tecton.types import Field, String

user = Entity(name="user", join_keys=[Field("user_id", String)])
payments = BatchSource(
    name="payments", batch_config=FileConfig(uri="s3://bucket/payments", file_format="parquet", timestamp_field="ts")
)
`;

function viewFile(name: string, windows: number, factor = 1): string {
  const aggregates = Array.from(
    { length: windows },
    (_, index) => `        Aggregate("sum", timedelta(days=${index + 1}), Field("amount", Float64)),`,
  );
  return `from datetime import datetime, timedelta

from tecton import Aggregate, batch_feature_view
from tecton.types import Field, Float64

from shared import payments, user


@batch_feature_view(
    sources=[payments],
    entities=[user],
    mode="spark_sql",
    timestamp_field="ts",
    feature_start_time=datetime(2024, 1, 1),
    aggregation_interval=timedelta(days=1),
    features=[
${aggregates.join("\n")}
    ],
)
def ${name}(rows):
    return f"SELECT user_id, ts, amount * ${factor} AS amount FROM {rows}"
`;
}

function caseFile(view: string, amount: number): string {
  return `format: 1
view: ${view}
method: events
compare: {columns: listed}
inputs:
  rows:
    columns: {user_id: String, amount: Float64, ts: Timestamp}
    rows:
      - [u1, ${amount}, 2024-03-01T12:00:00Z]
      - [u1, 1000, 2024-03-02T00:00:00Z]
events:
  columns: {user_id: String, ts: Timestamp}
  rows:
    - [u1, 2024-03-02T00:00:00Z]
expected:
  columns: {user_id: String, ${view}__amount_sum_1d_1d: Float64}
  rows:
    - [u1, ${amount}]
`;
}

/** A file for each view, all reading one source, and cases that pass. */
export function largeProject(views: number, casesEach: number, windowsEach: number): Record<string, string> {
  const files: Record<string, string> = { ".tecton": "", "shared.py": SHARED };
  for (let view = 0; view < views; view++) {
    files[`views/view_${view}.py`] = viewFile(`view_${view}`, windowsEach);
    for (let index = 0; index < casesEach; index++) {
      files[`cases/view_${view}/${index}.case.yaml`] = caseFile(`view_${view}`, index + 1);
    }
  }
  return files;
}
