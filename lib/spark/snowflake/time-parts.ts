import { refusal } from "../errors";
import * as C from "../time/calendar";

// The parts of a time, under Snowflake's default WEEK_START and WEEK_OF_YEAR_POLICY: weeks are ISO's, and Sunday is 0.

/** A whole number of months, or of microseconds. */
export type Unit = { months: number } | { micros: bigint };

export interface Part {
  name: string;
  aliases: string;
  unit?: Unit;
  extract?(instant: bigint): number | bigint;
}

const civil = (instant: bigint) => C.civilOf(C.dateOf(instant));
const isoWeekday = (instant: bigint) => C.weekdayOf(C.dateOf(instant)) + 1;
const dayOfYear = (instant: bigint) => C.dateOf(instant) - C.daysOf(civil(instant).year, 1, 0);
/** A week belongs to the year that has its Thursday. */
const thursday = (instant: bigint) => instant + BigInt(4 - isoWeekday(instant)) * C.DAY;
const isoWeek = (instant: bigint) => Math.ceil(dayOfYear(thursday(instant)) / 7);

const part = (name: string, aliases: string, extract?: Part["extract"], unit?: Unit): Part => ({
  name,
  aliases,
  extract,
  unit,
});

const PARTS = [
  part("year", "y yy yyy yyyy yr years yrs", (at) => civil(at).year, { months: 12 }),
  part("quarter", "q qtr qtrs quarters", (at) => Math.ceil(civil(at).month / 3), { months: 3 }),
  part("month", "mm mon mons months", (at) => civil(at).month, { months: 1 }),
  part("week", "w wk weeks weekofyear woy wy", isoWeek, { micros: 7n * C.DAY }),
  part("day", "d dd days dayofmonth", (at) => civil(at).day, { micros: C.DAY }),
  part("hour", "h hh hr hours hrs", (at) => C.clockOf(at).hour, { micros: C.HOUR }),
  part("minute", "m mi min minutes mins", (at) => C.clockOf(at).minute, { micros: C.MINUTE }),
  part("second", "s sec seconds secs", (at) => C.clockOf(at).second, { micros: C.SECOND }),
  part("millisecond", "ms msec milliseconds", undefined, { micros: 1000n }),
  part("microsecond", "us usec microseconds", undefined, { micros: 1n }),
  part("dayofweek", "weekday dow dw", (at) => isoWeekday(at) % 7),
  part("dayofweekiso", "dayofweek_iso weekday_iso dow_iso dw_iso", isoWeekday),
  part("dayofyear", "yearday doy dy", dayOfYear),
  part("weekiso", "week_iso weekofyeariso weekofyear_iso", isoWeek),
  part("yearofweek", "yearofweekiso", (at) => civil(thursday(at)).year),
  part("epoch_second", "epoch epoch_seconds", (at) => C.floorDivide(at, C.SECOND)),
  part("epoch_millisecond", "epoch_milliseconds", (at) => C.floorDivide(at, 1000n)),
  part("epoch_microsecond", "epoch_microseconds", (at) => at),
];

/** `use` is what the caller needs of the part. */
export function partNamed<Use extends "unit" | "extract">(
  written: string | null,
  use: Use,
): Part & Required<Pick<Part, Use>> {
  const usable = PARTS.filter((each) => each[use]);
  const found = usable.find(({ name, aliases }) =>
    [name, ...aliases.split(" ")].includes(String(written).toLowerCase()),
  );
  if (found) return found as Part & Required<Pick<Part, Use>>;
  throw refusal(`The date part ${written}`, `Use one of: ${usable.map(({ name }) => name).join(", ")}.`);
}

/** 1970 began on a Thursday, so weeks are counted from three days before. */
const originOf = (micros: bigint) => (micros > C.DAY ? -3n * C.DAY : 0n);

/** Which year, week or hour the instant is in, counted from a fixed one. */
export function indexOf(instant: bigint, unit: Unit): bigint {
  if ("micros" in unit) return C.floorDivide(instant - originOf(unit.micros), unit.micros);
  const { year, month } = civil(instant);
  return BigInt(Math.floor((year * 12 + month - 1) / unit.months));
}

export function startOf(index: bigint, unit: Unit): bigint {
  if ("micros" in unit) return index * unit.micros + originOf(unit.micros);
  const months = Number(index) * unit.months;
  return BigInt(C.daysOf(Math.floor(months / 12), (months % 12) + 1, 1)) * C.DAY;
}

export function moved(instant: bigint, count: bigint, unit: Unit): bigint {
  return "micros" in unit ? instant + count * unit.micros : C.addMonths(instant, Number(count) * unit.months);
}

export function isShorterThanDay(unit: Unit): boolean {
  return "micros" in unit && unit.micros < C.DAY;
}
