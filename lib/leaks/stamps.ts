import type { Case } from "@/lib/case/case";
import { DAY, type Instant } from "@/lib/model/time";
import { isNumeric } from "@/lib/table/data-type";
import { showValue } from "@/lib/table/show";
import type { Column, Table } from "@/lib/table/table";
import { printTimestamp } from "@/lib/table/time-text";
import type { Anatomy } from "./anatomy";

/** An input whose rows can be placed in time. */
export interface TimedInput {
  name: string;
  table: Table;
  stamps: (Instant | null)[];
  /** The stamps are dates, each taken as its midnight. */
  isDaily: boolean;
  /** Text and number columns that repeat the time, such as `2024-03-01`, `20240301` or seconds since 1970. */
  echoes: string[];
  isUnbounded: boolean;
}

export function isTime({ type }: Column): boolean {
  return type.kind === "timestamp" || type.kind === "date";
}

export function instantsOf(column: Column): (Instant | null)[] {
  return column.values.map((value) => (typeof value === "number" ? BigInt(value) * DAY : (value as Instant | null)));
}

export function timedInputs({ inputs }: Case, { sources }: Anatomy): TimedInput[] {
  return [...inputs].flatMap(([name, { table }]) => {
    const use = sources.get(name);
    const time = table.columns.find((column) => column.name.toLowerCase() === use?.timeColumn.toLowerCase());
    if (!use || !time || !isTime(time)) return [];
    const stamps = instantsOf(time);
    const echoes = table.columns.filter((column) => isEcho(column, stamps)).map((column) => column.name);
    return { name, table, stamps, echoes, isDaily: time.type.kind === "date", isUnbounded: use.isUnbounded };
  });
}

/** Microseconds in a second, a millisecond, a microsecond and a nanosecond. */
const EPOCH_UNITS = [1e6, 1e3, 1, 1e-3];
const NEAR = Number(31n * DAY);

function isEcho({ type, values }: Column, stamps: readonly (Instant | null)[]): boolean {
  if (type.kind !== "string" && !isNumeric(type)) return false;
  return stamps.some((stamp, at) => {
    if (stamp === null) return false;
    const text = showValue({ value: values[at] ?? null, type });
    const year = printTimestamp(stamp).slice(0, 4);
    const count = Number(text.replaceAll('"', ""));
    return text.includes(year) || EPOCH_UNITS.some((unit) => Math.abs(count * unit - Number(stamp)) < NEAR);
  });
}

export function ascending(instants: Iterable<Instant | null>): Instant[] {
  return [...new Set(instants)].filter((instant) => instant !== null).sort((a, b) => Number(a - b));
}
