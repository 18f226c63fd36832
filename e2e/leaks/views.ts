// A small repository in which a test writes only the body of one view, and the rows of one case.

const BASE = `from datetime import datetime, timedelta
from tecton import *
from tecton.types import *

DAY, END = timedelta(days=1), TectonTimeConstant.MATERIALIZATION_END_TIME
user = Entity(name="user", join_keys=[Field("id", String)])
payments = BatchSource(name="payments", batch_config=HiveConfig(table="a", database="b", timestamp_field="ts"))
request = RequestSource([Field("price", Int64)])
`;

export function view(body: string, { mode = "spark_sql", source = "payments", more = "" } = {}): string {
  const lines = mode === "spark_sql" ? `return f"""${body}"""` : body.replaceAll("\n", "\n    ");
  return `${BASE}
@batch_feature_view(mode="${mode}", sources=[${source}], entities=[user], timestamp_field="ts", batch_schedule=DAY,
    feature_start_time=datetime(2024, 3, 1), ttl=3 * DAY, features=[Attribute("x", Float64)], ${more})
def it(rows, context):
    ${lines}
`;
}

export function realtime(body: string, { mode = "pandas", sources = "request", parameters = "request" } = {}): string {
  return `${BASE}
@realtime_feature_view(mode="${mode}", sources=[${sources}], features=[Attribute("y", Float64)])
def now(${parameters}, context):
    ${body.replaceAll("\n", "\n    ")}
`;
}

/** One row a day: 1 on the 1st, 10 on the 2nd, and 100 on the 5th, which is after the event. */
export const ROWS = ["[a, 1, 2024-03-01T12:00:00Z]", "[a, 10, 2024-03-02T12:00:00Z]", "[a, 100, 2024-03-05T12:00:00Z]"];
export const EVENTS = "events: {columns: {id: String, ts: Timestamp}, rows: [[a, 2024-03-03T09:00:00Z]]}";

/** Its first row is on line 6. */
export function caseOf({ rows = ROWS, rest = EVENTS, subject = "it", columns = "amount: Float64" } = {}): string {
  return `view: ${subject}
inputs:
  rows:
    columns: {id: String, ${columns}, ts: Timestamp}
    rows:
${rows.map((row) => `      - ${row}`).join("\n")}
${rest}
`;
}

/** Each day's job sums all that the source will ever hold. */
export const UNBOUNDED = view(
  "SELECT id, SUM(amount) AS x, TO_TIMESTAMP('{context.end_time}') - INTERVAL 1 MICROSECOND AS ts FROM {rows} GROUP BY id",
  { source: "payments.unfiltered()", more: "incremental_backfills=True" },
);
