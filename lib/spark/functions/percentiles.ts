import type { Value } from "@/lib/table/table";
import { cast } from "../casts/cast";
import { badValue, mismatch, refusal } from "../errors";
import { onHost } from "../host/door";
import * as N from "../numbers/exact";
import { sql } from "../sql";
import { literal, type Typed, typed } from "../typed";
import * as T from "../types/type";
import { gathered } from "./aggregates";
import { sorted } from "./arrays";
import { aggregate, type Functions, printed, type Rows } from "./definition";
import { constant, INTEGER, oneOf, optional } from "./parameters";

const FRACTIONS = constant(
  oneOf<T.Type, number | (number | null)[]>("a fraction, or an array of fractions", (type) =>
    type.kind === "array" ? T.arrayOf(T.DOUBLE) : T.DOUBLE,
  ),
);
const MEASURE = oneOf("a number or a time", (type) =>
  type.kind === "string" ? T.DOUBLE : T.isNumeric(type) || T.isTime(type) || type.kind === "duration",
);

/** `pick` is given the values in ascending order. */
function percentiles<Item extends Value>(
  name: string,
  values: Typed<T.ArrayType>,
  fractions: Typed,
  pick: (items: Item[], fraction: number) => Value,
): Typed {
  const all = [fractions.value].flat();
  if (!all.every((fraction) => typeof fraction === "number" && fraction >= 0 && fraction <= 1)) {
    throw mismatch(`A percentile cannot be ${all.join(", ") || "NULL"}. Use a fraction from 0 to 1.`);
  }
  const { element } = values.type;
  const type = fractions.type.kind === "array" ? T.arrayOf(element, false) : element;
  const run = (items: Item[], wanted: number | number[]) =>
    items.length === 0
      ? null
      : Array.isArray(wanted)
        ? wanted.map((fraction) => pick(items, fraction))
        : pick(items, wanted);
  return onHost(name, [sorted(values, sql`'ASC'`), fractions], type, run);
}

function interpolated(items: number[], fraction: number): number {
  const place = (items.length - 1) * fraction;
  const [below = 0, above = 0] = [items[Math.floor(place)], items[Math.ceil(place)]];
  return below === above ? below : (Math.ceil(place) - place) * below + (place - Math.floor(place)) * above;
}

function member(items: Value[], fraction: number): Value {
  return items[Math.max(Math.ceil(items.length * fraction) - 1, 0)] ?? null;
}

/** Each value as often as its frequency says. */
function repeated(rows: Rows, value: Typed, frequency: Typed): Typed<T.ArrayType> {
  if (Number(frequency.value) === 1) return gathered(rows, value);
  const pair = T.structOf([
    { name: "value", type: T.DOUBLE },
    { name: "count", type: T.BIGINT },
  ]);
  const pairs = typed(
    T.arrayOf(pair),
    rows.fold(sql`list`, [sql`{value: ${value}, count: ${cast(frequency, T.BIGINT)}}`], {
      where: sql`${value} IS NOT NULL`,
    }),
  );
  return onHost("repeated", [pairs], T.arrayOf(T.DOUBLE), (all: [number, bigint | null][]) =>
    all.flatMap(([item, count]) => {
      if (Number(count) < 0) throw badValue(`A percentile's frequency cannot be ${count}. Use 0 or more.`);
      return new Array(Number(count)).fill(item);
    }),
  );
}

function withinGroup(name: string, pick: (items: number[], fraction: number) => Value) {
  return printed(
    ([value, fraction, descending]) =>
      `${name}(${fraction}) WITHIN GROUP (ORDER BY ${value}${descending === "true" ? " DESC" : ""})`,
    aggregate([T.DOUBLE, FRACTIONS, constant(T.BOOLEAN)], (rows, value, fractions, descending) =>
      percentiles(`${name} ${descending.value}`, gathered(rows, value), fractions, (items: number[], fraction) =>
        pick(descending.value ? items.toReversed() : items, fraction),
      ),
    ),
  );
}

/** Spark's sketch holds doubles, so a long number comes back rounded. */
function throughDouble(value: Value, type: T.Type): Value {
  if (typeof value !== "bigint") return value;
  if (type.kind !== "decimal") return N.saturate(Number(value), 64);
  return N.toDecimal(N.exactOf(N.toDouble({ digits: value, scale: type.scale }), T.DOUBLE), type) ?? null;
}

/** Spark's sketch holds every value while there are fewer than half its accuracy. Beyond that it depends on the partitions. */
const approximate = aggregate(
  [MEASURE, FRACTIONS, optional(constant(INTEGER), 10_000)],
  (rows, value, fractions, given) => {
    const accuracy = Number(given.value);
    return percentiles(`percentile_approx ${accuracy}`, gathered(rows, value), fractions, (items, fraction) => {
      if (Number.isNaN(items.at(-1))) throw refusal("percentile_approx of NaN", "Make it NULL, with nanvl.");
      if (2 * items.length < accuracy) return throughDouble(member(items, fraction), value.type);
      throw refusal(
        `percentile_approx of ${items.length} values at accuracy ${accuracy}`,
        `Give it an accuracy above ${2 * items.length}, or use percentile.`,
      );
    });
  },
);

export const PERCENTILES: Functions = {
  percentile: aggregate([T.DOUBLE, FRACTIONS, optional(INTEGER, 1)], (rows, value, fractions, frequency) =>
    percentiles("percentile", repeated(rows, value, frequency), fractions, interpolated),
  ),
  median: aggregate([T.DOUBLE], (rows, value) =>
    percentiles("percentile", gathered(rows, value), literal(0.5, T.DOUBLE), interpolated),
  ),
  percentile_cont: withinGroup("percentile_cont", interpolated),
  percentile_disc: withinGroup("percentile_disc", member),
  percentile_approx: approximate,
  approx_percentile: approximate,
};
