// One project with a view of each kind, so that a test writes only its cases.

export const VIEWS = `from datetime import datetime, timedelta
from tecton import *
from tecton.types import *

DAY = timedelta(days=1)
user = Entity(name="user", join_keys=[Field("id", String)])
payments = BatchSource(name="payments", batch_config=HiveConfig(table="a", database="b", timestamp_field="ts"))
request = RequestSource([Field("price", Int64)])
USUAL = dict(sources=[payments], entities=[user], timestamp_field="ts", feature_start_time=datetime(2024, 3, 1), batch_schedule=DAY)

@batch_feature_view(mode="pandas", aggregation_interval=DAY, features=[Aggregate("sum", 2 * DAY, Field("n", Int64), name="total")], **USUAL)
def spend(rows):
    if (rows.n < 0).any():
        raise ValueError("a refund")
    return rows[["id", "n", "ts"]]

@batch_feature_view(mode="spark_sql", ttl=DAY, features=[Attribute("n", Int64)], **USUAL)
def latest(rows):
    return f"SELECT * FROM {rows}"

@realtime_feature_view(mode="python", sources=[request, latest], features=[Attribute("cost", Float32)], secrets={"fee": Secret("a", "b")})
def cost(request, past, context):
    return {"cost": request["price"] * context.resources["tax"]["rate"] + past["n"] + float(context.secrets["fee"])}

@realtime_feature_view(mode="pandas", sources=[request], features=[Attribute("day", Int64)])
def day(request, context):
    return request.assign(day=request.price + context.request_timestamp_series.dt.day)[["day"]]

def same(rows):
    return rows
`;

/** 1 on 1 March, and 10 on the 2nd. */
export const INPUTS = `inputs:
  rows:
    columns: {id: String, n: Int64, ts: Timestamp}
    rows:
      - [a, 1,  2024-03-01T12:00:00Z]  # the first day
      - [a, 10, 2024-03-02T00:00:00Z]`;

export const EVENTS = "events: {columns: {id: String, ts: Timestamp}, rows: [[a, 2024-03-03]]}";

export function expecting(columns: string, ...rows: string[]): string {
  return `expected: {columns: {${columns}}, rows: [${rows.map((row) => `[${row}]`).join(", ")}]}`;
}

export function total(value: number | string, type = "Int64"): string {
  return expecting(`id: String, ts: Timestamp, spend__total: ${type}`, `a, 2024-03-03, ${value}`);
}

/** Each case's lines, by its name. */
export function projectOf(cases: Record<string, string[]>): Record<string, string> {
  const files = Object.entries(cases).map(([name, lines]) => [`${name}.case.yaml`, `${lines.join("\n")}\n`]);
  return { "views.py": VIEWS, ...Object.fromEntries(files) };
}
