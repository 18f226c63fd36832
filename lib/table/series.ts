import { DAY } from "@/lib/model/time";
import { attempt, UserError } from "@/lib/problem/user-error";
import { type DataType, isNumeric } from "./data-type";
import { printDecimal } from "./number-text";
import { parseDuration, parseTimestamp, printDate, printDuration, printTimestamp } from "./time-text";

/** A cell's text by its place, where the first seed is at 0. Null is NULL. */
export type Series = (place: number) => string | null;

const DATE = /^\d{4}-\d\d-\d\d$/;
const NUMBER = /^([+-]?\d+)(?:\.(\d+))?$/;
const LAST_NUMBER = /^(.*?)(\d{1,30})(\D*)$/s;
/** Counting on in these would give a minute 60 or a month 13. */
const CLOCK_OR_MONTH = /\d:\d\d|^\d{4}-\d\d$|\d[/.-]\d+[/.-]\d/;

/** Goes on by the seeds' step, or else repeats them. One time goes on by a day, and one of anything else is repeated. */
export function seriesOf(seeds: readonly (string | null)[], type: DataType): Series {
  return steppedSeries(seeds, type) ?? ((place) => seeds[place % seeds.length] ?? null);
}

/** Undefined unless the seeds are evenly spaced. */
export function steppedSeries(seeds: readonly (string | null)[], type: DataType): Series | undefined {
  if (!seeds.every((seed) => seed !== null)) return undefined;
  const series = attempt(() => {
    if (type.kind === "timestamp") return timeSeries(seeds, printTimestamp);
    if (type.kind === "date") return timeSeries(seeds, printDay);
    if (type.kind === "duration") return linear(seeds.map(parseDuration), printDuration);
    if (isNumeric(type)) return numberSeries(seeds);
    if (type.kind !== "string" || seeds.length < 2) return undefined;
    return seeds.every((seed) => DATE.test(seed)) ? timeSeries(seeds, printDay) : labelSeries(seeds);
  });
  return series instanceof UserError ? undefined : series;
}

function linear(values: readonly bigint[], print: (value: bigint) => string): Series | undefined {
  const [first, second] = values;
  if (first === undefined || second === undefined) return undefined;
  const at = (place: number) => first + (second - first) * BigInt(place);
  return values.every((value, place) => value === at(place)) ? (place) => print(at(place)) : undefined;
}

function printDay(instant: bigint): string {
  return printDate(Number(instant / DAY));
}

function timeSeries(seeds: readonly string[], print: (instant: bigint) => string): Series | undefined {
  const instants = seeds.map(parseTimestamp);
  const [first = 0n] = instants;
  return monthSeries(instants, print) ?? linear(instants.length > 1 ? instants : [first, first + DAY], print);
}

/** The same day of each month, or its last day where it has no such day. */
function monthSeries(instants: readonly bigint[], print: (instant: bigint) => string): Series | undefined {
  const [first = 0n] = instants;
  const time = ((first % DAY) + DAY) % DAY;
  const dates = instants.map((instant) => new Date(Number((instant - time) / 1000n)));
  const [start, next] = dates.map((date) => date.getUTCFullYear() * 12 + date.getUTCMonth());
  if (start === undefined || !next || !start || next === start) return undefined;
  const day = Math.max(...dates.slice(0, 12).map((date) => date.getUTCDate()));
  const at = (place: number) => {
    const month = start - 1970 * 12 + (next - start) * place;
    const milliseconds = Math.min(Date.UTC(1970, month, day), Date.UTC(1970, month + 1, 0));
    if (Number.isNaN(milliseconds))
      throw new UserError("The series runs past the last possible year. Fill fewer rows.");
    return BigInt(milliseconds) * 1000n + time;
  };
  return instants.every((instant, place) => instant === at(place)) ? (place) => print(at(place)) : undefined;
}

/** In decimal, so that 0.1 and 0.2 are followed by 0.3. */
function numberSeries(seeds: readonly string[]): Series | undefined {
  const parts = seeds.map((seed) => NUMBER.exec(seed));
  if (!parts.every((part) => part !== null)) return undefined;
  const scale = parts.reduce((most, [, , fraction = ""]) => Math.max(most, fraction.length), 0);
  const values = parts.map(([, whole, fraction = ""]) => BigInt(whole + fraction.padEnd(scale, "0")));
  return linear(values, (value) => printDecimal(value, scale));
}

/** Such as u1 and u2, or order-008 and order-009. */
function labelSeries(seeds: readonly string[]): Series | undefined {
  const parts = seeds.map((seed) => (seed.length > 200 || CLOCK_OR_MONTH.test(seed) ? null : LAST_NUMBER.exec(seed)));
  const [, before, , after] = parts[0] ?? [];
  if (!parts.every((part) => part !== null && part[1] === before && part[3] === after)) return undefined;
  const digits = parts.map((part) => part?.[2] ?? "");
  const width = digits.find((text) => text.startsWith("0"))?.length ?? 0;
  return linear(digits.map(BigInt), (value) => `${before}${`${value}`.padStart(value < 0 ? 0 : width, "0")}${after}`);
}
