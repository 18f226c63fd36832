import type { Case } from "@/lib/case/case";
import { INSTANTS, periodEnd } from "@/lib/engine/time-rules";
import { DAY, type Duration, type Instant, MICROSECOND } from "@/lib/model/time";
import { isFloat, isNumeric } from "@/lib/table/data-type";
import { type Column, positionsOf, rowAt, rowsOf, tableFromRows, type Value } from "@/lib/table/table";
import { withTable } from "./rows";
import type { TimedInput } from "./stamps";

/** Something done to one row that came after an event. An added row is a copy of the row at `index`. */
export type Edit = { input: TimedInput; index: number } & (
  | { kind: "remove" }
  | { kind: "change" | "add"; values: Value[] }
);

/** The latest rows before an event are the likeliest to share its key. */
const MOST_COPIES = 20;

/** Each way to tamper with what came after a moment, the plainest first. None may change a feature at that moment. */
export function tamperings(
  inputs: readonly TimedInput[],
  moment: Instant,
  keys: readonly string[],
): { how: string; edits: Edit[] }[] {
  const later = inputs.flatMap((input) => rowsWhere(input, (stamp) => stamp > moment));
  const copies = inputs.flatMap((input) => copiesAfter(input, moment));
  const pushed = (side: Side, { input, index, values }: Row & { values?: Value[] }) =>
    withOutliers(input, values ?? rowAt(input.table, index), side, keys);
  const ways: [string, Edit[]][] = [
    ["with later rows removed", later.map((row) => ({ ...row, kind: "remove" }))],
    ["with later rows changed", later.map((row) => ({ ...row, kind: "change", values: pushed("high", row) }))],
    ["with later rows added", copies.map((row) => ({ ...row, kind: "add" }))],
    [
      "with later outliers added",
      SIDES.flatMap((side) => copies.map((row) => ({ ...row, kind: "add", values: pushed(side, row) }))),
    ],
  ];
  return ways.filter(([, edits]) => edits.length > 0).map(([how, edits]) => ({ how, edits }));
}

export function applyEdits(spec: Case, edits: readonly Edit[]): Case {
  return [...new Set(edits.map(({ input }) => input))].reduce((edited, input) => {
    const rows: (Value[] | null)[] = rowsOf(input.table);
    for (const edit of edits.filter((each) => each.input === input)) {
      if (edit.kind === "add") rows.push(edit.values);
      else rows[edit.index] = edit.kind === "remove" ? null : edit.values;
    }
    const kept = rows.filter((row) => row !== null);
    return withTable(edited, input.name, tableFromRows(input.table.columns, kept));
  }, spec);
}

interface Row {
  input: TimedInput;
  index: number;
  stamp: Instant;
}

/** Oldest first. */
function rowsWhere(input: TimedInput, isWanted: (stamp: Instant) => boolean): Row[] {
  return positionsOf(input.table)
    .flatMap((index) => {
      const stamp = input.stamps[index] ?? null;
      return stamp !== null && isWanted(stamp) ? { input, index, stamp } : [];
    })
    .sort((a, b) => Number(a.stamp - b.stamp));
}

/**
 * Few cases have rows after their events, so some are made up. A row that repeats its time as text or as a number is not
 * copied: the view may go by that column, and the copy would then be no later than the row itself.
 */
function copiesAfter(input: TimedInput, moment: Instant): (Row & { values: Value[] })[] {
  if (input.echoes.length > 0) return [];
  const latest = rowsWhere(input, (stamp) => stamp <= moment).slice(-MOST_COPIES);
  return latest.reverse().map((row, at) => {
    const stamp = input.isDaily ? periodEnd(INSTANTS, moment, DAY) : moment + BigInt(at + 1) * MICROSECOND;
    const values = input.table.columns.map((column) => shifted(column, row.index, stamp - row.stamp));
    return { ...row, stamp, values };
  });
}

/** All of a row's times move together. */
function shifted({ type, values }: Column, index: number, by: Duration): Value {
  const value = values[index] ?? null;
  if (value === null) return null;
  if (type.kind === "timestamp") return (value as Instant) + by;
  return type.kind === "date" ? (value as number) + Number((by + DAY - MICROSECOND) / DAY) : value;
}

const SIDES = ["high", "low"] as const;
type Side = (typeof SIDES)[number];

/** Each number goes beyond all the others of its column, so that a maximum or a minimum moves, and not only a sum. */
function withOutliers({ table, echoes }: TimedInput, row: Value[], side: Side, keys: readonly string[]): Value[] {
  return table.columns.map((column, at) => {
    const value = row[at] ?? null;
    if (keys.includes(column.name) || echoes.includes(column.name)) return value;
    if (typeof value === "boolean") return !value;
    return isNumeric(column.type) ? (outlier(column, side) ?? value) : value;
  });
}

/** The two steps differ, so that a high and a low outlier do not cancel in a mean. */
const STEPS = { high: 7, low: -1 };

function outlier({ type, values }: Column, side: Side): Value {
  const numbers = values.filter((value) => typeof value === "bigint" || Number.isFinite(value)) as (number | bigint)[];
  if (numbers.length === 0) return null;
  const edge = numbers.reduce((a, b) => ((side === "high" ? b > a : b < a) ? b : a));
  if (isFloat(type))
    return Math.fround(Math.round(Number(edge) + STEPS[side] * Math.max(1, Math.abs(Number(edge)) / 100)));
  const beyond = BigInt(edge) + BigInt(STEPS[side]);
  const limit = type.kind === "decimal" ? 10n ** BigInt(type.precision) : 2n ** (BigInt(type.kind.slice(3)) - 1n);
  if (beyond >= limit || beyond <= -limit) return null;
  return typeof edge === "bigint" ? beyond : Number(beyond);
}
