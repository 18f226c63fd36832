// Python source for small Tecton repositories, with each argument on a line of its own.

/** Python expressions by parameter. `undefined` leaves a usual one out. */
export type Arguments = Record<string, string | undefined>;

export const BASE = `from datetime import datetime, timedelta
from tecton import *
from tecton.aggregation_functions import *
from tecton.types import *

HOUR, DAY, START = timedelta(hours=1), timedelta(days=1), datetime(2024, 1, 1)
AMOUNT = Field("amount", Int64)
HISTORY = HiveConfig(table="payments", database="shop", timestamp_field="ts")
user = Entity(name="user", join_keys=[Field("user_id", String)])
payments = BatchSource(name="payments", batch_config=HISTORY)
live = StreamSource(name="live", batch_config=HISTORY, stream_config=PushConfig(), schema=[AMOUNT])
request = RequestSource([AMOUNT])
`;

export function call(callee: string, given: Arguments): string {
  const lines = Object.entries(given).flatMap(([name, value]) => (value ? [`    ${name}=${value},\n`] : []));
  return `${callee}(\n${lines.join("")})\n`;
}

export function list(...items: string[]): string {
  return `[\n${items.map((item) => `        ${item},\n`).join("")}    ]`;
}

const STORED = { mode: '"pandas"', entities: "[user]", timestamp_field: '"ts"' };
const SUMS = { features: '[Aggregate("sum", DAY, AMOUNT)]', aggregation_interval: "DAY" };
export const ATTRIBUTES = {
  features: '[Attribute("amount", Int64)]',
  aggregation_interval: undefined,
  batch_schedule: "DAY",
};

export function batchView(given: Arguments = {}, name = "spend", body = "return rows"): string {
  const decorator = call("@batch_feature_view", { ...STORED, sources: "[payments]", ...SUMS, ...given });
  return `${decorator}def ${name}(rows):\n    ${body}\n`;
}

export function streamView(given: Arguments = {}): string {
  const decorator = call("@stream_feature_view", { ...STORED, source: "live", ...SUMS, ...given });
  return `${decorator}def spend(rows):\n    return rows\n`;
}

export function realtimeView(given: Arguments = {}, name = "doubled", body = 'return {"twice": 2 * row["amount"]}') {
  const usual = { mode: '"python"', sources: "[request]", features: '[Attribute("twice", Int64)]' };
  return `${call("@realtime_feature_view", { ...usual, ...given })}def ${name}(row):\n    ${body}\n`;
}

export function service(given: Arguments = {}): string {
  return `checkout = ${call("FeatureService", { name: '"checkout"', features: "[spend]", ...given })}`;
}

/** The shared objects are in base.py, and these definitions in views.py. */
export function repository(definitions: string): Record<string, string> {
  return { "base.py": BASE, "views.py": `from base import *\n${definitions}` };
}

/** The last line that has this text, counted from 1. */
export function lineOf(source: string, text: string): number {
  const index = source.split("\n").findLastIndex((line) => line.includes(text));
  if (index < 0) throw new Error(`No line has ${text}.`);
  return index + 1;
}
