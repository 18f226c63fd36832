import fc from "fast-check";
import type { AggregateFunction, Window } from "@/lib/model/aggregate";
import { DAY, type Duration, HOUR, type Instant } from "@/lib/model/time";
import type { Aggregates, StoredView } from "@/lib/model/view";
import { type Field, INT64, STRING, TIMESTAMP } from "@/lib/table/data-type";
import { viewOf } from "./for-tests";

// Random views, rows and events, dense enough that rows often fall on the edges of windows and periods.

export const ORIGIN = 19_783n * DAY;

const X: Field = { name: "x", type: INT64 };
export const EVENT_FIELDS: Field[] = [
  { name: "key", type: STRING },
  { name: "ts", type: TIMESTAMP },
];
export const ROW_FIELDS: Field[] = [...EVENT_FIELDS, X, { name: "item", type: STRING }];

export function hours(...counts: number[]): fc.Arbitrary<Duration> {
  return fc.constantFrom(...counts.map((count) => BigInt(count) * HOUR));
}

/** On the hour, or a microsecond to either side. */
export const time = fc
  .tuple(fc.bigInt(0n, 16n), hours(6, 6, 7), fc.constantFrom(0n, 0n, -1n, 1n))
  .map(([count, step, nudge]) => ORIGIN + count * step + nudge);
export const key = fc.constantFrom("a", "a", "b", null);
const stamp = fc.option(time, { freq: 20 });
export const rows = fc.array(
  fc.tuple(key, stamp, fc.option(fc.bigInt(-3n, 3n)), fc.constantFrom("i1", "i10", "i2", null)),
  { maxLength: 14, size: "max" },
);
export const events = fc.array(fc.tuple(fc.oneof(key, fc.constant("unknown")), stamp), {
  minLength: 1,
  maxLength: 8,
  size: "max",
});

export const timing = { schedule: hours(6, 12, 24), delay: hours(0, 0, 1, 6, 26), start: fc.option(time, { freq: 2 }) };
export const windowed = fc.record({
  kind: fc.constantFrom("batch", "tiled", "continuous", "compacted"),
  interval: hours(6),
  ...timing,
});
export const lookedUp = fc.record({
  kind: fc.constantFrom("batch", "stream"),
  ttl: fc.option(hours(1, 6, 24, 36), { freq: 3 }),
  ...timing,
});

export const fn: fc.Arbitrary<AggregateFunction> = fc.oneof(
  fc.record({
    kind: fc.constantFrom("count", "countDistinct", "sum", "mean", "min", "max", "latest", "var_samp", "stddev_pop"),
  }),
  fc.record({
    kind: fc.constant("list"),
    end: fc.constantFrom("first", "last"),
    size: fc.constantFrom(1, 2, 3, 3, 40),
    distinct: fc.boolean(),
  }),
  fc.record({ kind: fc.constant("percentile"), fraction: fc.constantFrom(0, 0.25, 0.5, 1) }),
);
export const fixed = fc.record({
  kind: fc.constant("fixed"),
  size: hours(6, 24, 48, 54, 264),
  offset: hours(0, 0, -6, -24),
});
export const series = fc.record({
  kind: fc.constant("series"),
  size: hours(6, 12),
  step: hours(6, 12),
  start: hours(-24, -36),
  end: hours(0, -12),
});

interface Drawn {
  kind: string;
  schedule: Duration;
  delay: Duration;
  start: Instant | null;
  interval?: Duration | null;
  lifetimeStart?: Instant;
  ttl?: Duration | null;
}

/** Its features are f0, f1 and so on, each of `x`. */
export function aggregatesView(
  drawn: Drawn,
  uses: { fn: AggregateFunction; window: Window }[],
  secondaryKey: Aggregates["secondaryKey"] = null,
): StoredView {
  const { kind, interval = null, lifetimeStart = null } = drawn;
  const aggregates = uses.map(({ fn, window }, index) => ({ name: `f${index}`, input: X, function: fn, window }));
  const isTiled = kind === "batch" || kind === "tiled";
  return drawnView(drawn, {
    kind: "aggregates",
    aggregates,
    interval: isTiled ? interval : null,
    compacted: kind === "compacted",
    lifetimeStart,
    secondaryKey,
  });
}

export function attributesView(drawn: Drawn): StoredView {
  return drawnView(drawn, { kind: "attributes", fields: [X], ttl: drawn.ttl ?? null });
}

function drawnView({ kind, schedule, start, delay }: Drawn, features: StoredView["features"]): StoredView {
  return viewOf({ kind: kind === "batch" ? "batch" : "stream", schedule, start, features }, delay);
}

export function check<Values>(numRuns: number, property: fc.IProperty<Values>): void {
  fc.assert(property, { seed: 20240301, numRuns });
}
