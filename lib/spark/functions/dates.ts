import { cast } from "../casts/cast";
import { invalid, mismatch } from "../errors";
import { onHost } from "../host/door";
import { WEEKDAYS } from "../java/date-pattern";
import { joined, quoted, type Sql, sql, typeSql } from "../sql";
import * as C from "../time/calendar";
import { unitsOf } from "../time/intervals";
import { onClock } from "../time/moving";
import { clockTime, instantAt, isUtc, sessionZone, settings } from "../time/settings";
import { fromLocal, zoneNamed } from "../time/zones";
import { type Named, type Typed, typed } from "../typed";
import * as T from "../types/type";
import { type Definition, define, type Functions, hosted, inSql, nullable, printed } from "./definition";
import { ANY, constant, maybe, oneOf, optional, TIME } from "./parameters";
import { movedBy } from "./time-arithmetic";

/** What the clocks show. Text and dates are first read as instants. */
function onTheClock(time: Typed): Typed {
  return cast(time.type.kind === "timestamp" ? time : cast(time, T.TIMESTAMP), T.TIMESTAMP_NTZ);
}

const DATE_PARTS = {
  year: (date: Typed) => sql`year(${date})`,
  yearofweek: (date: Typed) => sql`isoyear(${date})`,
  quarter: (date: Typed) => sql`quarter(${date})`,
  month: (date: Typed) => sql`month(${date})`,
  week: (date: Typed) => sql`weekofyear(${date})`,
  day: (date: Typed) => sql`day(${date})`,
  dayofweek: (date: Typed) => sql`(dayofweek(${date}) + 1)`,
  dayofweek_iso: (date: Typed) => sql`isodow(${date})`,
  doy: (date: Typed) => sql`dayofyear(${date})`,
  hour: (time: Typed) => sql`hour(${onTheClock(time)})`,
  minute: (time: Typed) => sql`minute(${onTheClock(time)})`,
};

const PART_NAMES: Record<string, RegExp> = {
  year: /^(y|years?|yrs?)$/,
  quarter: /^qtr$/,
  month: /^(mons?|months)$/,
  week: /^(w|weeks)$/,
  day: /^(d|days)$/,
  dayofweek: /^dow$/,
  dayofweek_iso: /^dow_iso$/,
  hour: /^(h|hours|hrs?)$/,
  minute: /^(m|mins?|minutes)$/,
  second: /^(s|secs?|seconds)$/,
};

const SECONDS = T.decimal(8, 6);

function extract({ value }: { value: string | null }, source: Named): Typed {
  const written = value?.toLowerCase() ?? "";
  const part = Object.keys(PART_NAMES).find((name) => PART_NAMES[name]?.test(written)) ?? written;
  const { type } = source;
  const result = (resultType: T.Type, text: Sql, { nullable }: Typed = source) =>
    typed(resultType, sql`${text}::${typeSql(resultType)}`, nullable || type.kind === "string");
  if ((type.kind === "months" || type.kind === "duration") && unitsOf(type).includes(part)) {
    if (part === "year") return result(T.INT, sql`(${source} // 12)`);
    if (part === "month") return result(T.TINYINT, sql`(${source} % 12)`);
    if (part === "day") return result(T.INT, sql`(${source} // ${C.DAY})`);
    if (part === "hour") return result(T.TINYINT, sql`(${source} // ${C.HOUR} % 24)`);
    if (part === "minute") return result(T.TINYINT, sql`(${source} // ${C.MINUTE} % 60)`);
    return result(SECONDS, sql`(${source} % ${C.MINUTE} * 0.000001)`);
  }
  if (T.isTime(type) || type.kind === "string" || type.kind === "void") {
    if (part === "second") return result(SECONDS, sql`(microsecond(${onTheClock(source)}) * 0.000001)`);
    const time = part === "hour" || part === "minute" ? source : cast(source, T.DATE);
    if (Object.hasOwn(DATE_PARTS, part)) return result(T.INT, DATE_PARTS[part as keyof typeof DATE_PARTS](time), time);
  }
  throw invalid(
    "INVALID_EXTRACT_FIELD",
    `${T.printType(type)} has no part "${value}". Use one like YEAR, MONTH, DAY, HOUR or DOW.`,
  );
}

const DATE_UNITS = {
  year: ["year", "yyyy", "yy"],
  quarter: ["quarter"],
  month: ["month", "mm", "mon"],
  week: ["week"],
};
const TIME_UNITS = {
  ...DATE_UNITS,
  day: ["day", "dd"],
  hour: ["hour"],
  minute: ["minute"],
  second: ["second"],
  millisecond: ["millisecond"],
  microsecond: ["microsecond"],
};

/** An unknown unit gives NULL. */
function truncated(value: Typed, unit: Typed, units: Record<string, string[]>): Typed {
  // DuckDB's optimiser believes that date_trunc is never NULL, and would drop a test for it. The sum hides the call.
  const by = (name: string) => sql`(date_trunc(${quoted(name)}, ${value}) + INTERVAL 0 DAY)::${typeSql(value.type)}`;
  const known = Object.entries(units).find(([, names]) => names.includes(String(unit.value).toLowerCase()));
  const branches = Object.entries(units).map(
    ([name, names]) => sql`WHEN lower(${unit}) IN (${names.map(quoted)}) THEN ${by(name)}`,
  );
  return typed(value.type, known ? by(known[0]) : sql`CASE ${joined(branches, sql` `)} END`);
}

/** Up to a day, Spark keeps an instant's offset where it can. A longer unit starts when its first day does. */
function truncatedInstant(time: Typed, unit: Typed): Typed {
  if (isUtc()) return truncated(time, unit, TIME_UNITS);
  const clock = truncated(onTheClock(time), unit, TIME_UNITS);
  const run = (instant: bigint, start: bigint, name: string) =>
    Object.values(DATE_UNITS).flat().includes(name.toLowerCase())
      ? instantAt(start)
      : onClock(instant, sessionZone(), () => start);
  return onHost("date_trunc", [time, clock, unit], T.TIMESTAMP, run);
}

const LENGTHS: Record<string, bigint | number> = {
  microsecond: 1n,
  millisecond: 1000n,
  ...C.MICROS_IN,
  dayofyear: C.DAY,
  week: 7n * C.DAY,
  month: 1,
  quarter: 3,
  year: 12,
};

/** Microseconds as a bigint, or months as a number. */
function lengthOf({ value }: { value: string | null }): bigint | number {
  const unit = value?.toLowerCase() ?? "";
  if (Object.hasOwn(LENGTHS, unit)) return LENGTHS[unit] as bigint | number;
  throw mismatch(`"${value}" is not a unit of time. Use one of: ${Object.keys(LENGTHS).join(", ").toUpperCase()}.`);
}

/** As Java counts them: a month is whole once its day and time of day are reached. */
function wholeMonths(start: bigint, end: bigint): number {
  const place = (instant: bigint) => {
    const { year, month, day } = C.civilOf(C.dateOf(instant));
    return (year * 12 + month) * 32 + day;
  };
  const [startClock, endClock] = [C.floorModulo(start, C.DAY), C.floorModulo(end, C.DAY)];
  const shift = end > start && endClock < startClock ? -C.DAY : end < start && endClock > startClock ? C.DAY : 0n;
  return Math.trunc((place(end + shift) - place(start)) / 32);
}

function monthsBetween(end: bigint, start: bigint, rounds: boolean): number {
  const dateOf = (instant: bigint) => C.dateOf(clockTime(instant));
  const [a, b] = [C.civilOf(dateOf(end)), C.civilOf(dateOf(start))];
  const months = (a.year - b.year) * 12 + a.month - b.month;
  const isLast = ({ year, month, day }: C.Civil) => day === C.daysInMonth(year, month);
  if (a.day === b.day || (isLast(a) && isLast(b))) return months;
  const seconds = (instant: bigint) => Number((instant - instantAt(BigInt(dateOf(instant)) * C.DAY)) / C.SECOND);
  const exact = months + ((a.day - b.day) * 86_400 + seconds(end) - seconds(start)) / (31 * 86_400);
  return rounds ? Math.round(exact * 1e8) / 1e8 : exact;
}

const DAYS = oneOf<T.Type, number>(
  "an int",
  (type) => ["int8", "int16", "int32", "void", "string"].includes(type.kind) && T.INT,
);
const MICROS = T.decimal(16, 6);

function makeTimestamp(type: T.Type): Definition {
  return nullable(
    hosted(
      [T.INT, T.INT, T.INT, T.INT, T.INT, MICROS, maybe(T.STRING)],
      type,
      (year, month, day, hour, minute, seconds, zone) => {
        // Spark keeps a decimal of any size as it is, and reads its low bits.
        const micros = BigInt.asIntN(32, seconds);
        const days = C.existingDate(year, month, day);
        if (
          days === undefined ||
          hour < 0 ||
          hour > 23 ||
          minute < 0 ||
          minute > 59 ||
          micros < 0n ||
          micros > C.MINUTE
        )
          return undefined;
        const clock = C.instantOf(days, hour, minute, 0) + micros;
        return T.isInstant(type) ? fromLocal(clock, zoneNamed(zone ?? settings().zone)) : clock;
      },
    ),
  );
}

const zero = optional(T.INT, 0);
const noSeconds = optional(T.decimal(18, 6), 0n, T.decimal(18, 6));
const part = (name: keyof typeof DATE_PARTS, from: typeof TIME | T.Type = T.DATE) =>
  inSql([from], T.INT, DATE_PARTS[name]);
const dateAdd = inSql([T.DATE, DAYS], T.DATE, (date, days) => sql`(${date} + ${days})`);
const dateDiff = inSql([T.DATE, T.DATE], T.INT, (end, start) => sql`(${end} - ${start})`);
const datePart = define([constant(T.STRING), ANY], extract);

const withFrom = printed(([field, source], name) => `${name}(${field} FROM ${source})`, datePart);

export const DATES: Functions = {
  year: part("year"),
  quarter: part("quarter"),
  month: part("month"),
  weekofyear: part("week"),
  day: part("day"),
  dayofmonth: part("day"),
  dayofweek: part("dayofweek"),
  dayofyear: part("doy"),
  weekday: inSql([T.DATE], T.INT, (date) => sql`(isodow(${date}) - 1)`),
  hour: part("hour", TIME),
  minute: part("minute", TIME),
  second: inSql([TIME], T.INT, (time) => sql`second(${onTheClock(time)})`),
  extract: withFrom,
  date_part: datePart,
  datepart: withFrom,
  date_add: dateAdd,
  dateadd: printed("date_add", dateAdd),
  date_sub: inSql([T.DATE, DAYS], T.DATE, (date, days) => sql`(${date} - ${days})`),
  datediff: dateDiff,
  date_diff: dateDiff,
  add_months: inSql([T.DATE, T.INT], T.DATE, (date, months) => sql`(${date} + to_months(${months}))::DATE`),
  months_between: hosted([T.TIMESTAMP, T.TIMESTAMP, optional(T.BOOLEAN, true)], T.DOUBLE, monthsBetween),
  last_day: inSql([T.DATE], T.DATE, (date) => sql`last_day(${date})`),
  next_day: nullable(
    hosted([T.DATE, T.STRING], T.DATE, (date, name) => {
      const wanted = WEEKDAYS.findIndex((day) =>
        [day, day.slice(0, 3), day.slice(0, 2)].some((form) => form.toLowerCase() === name.toLowerCase()),
      );
      return wanted < 0 ? undefined : date + 1 + ((wanted - C.weekdayOf(date) + 6) % 7);
    }),
  ),
  trunc: define([T.DATE, T.STRING], (date, unit) => truncated(date, unit, DATE_UNITS)),
  date_trunc: define([T.STRING, T.TIMESTAMP], (unit, time) => truncatedInstant(time, unit)),
  timestampadd: define([constant(T.STRING), T.INT, TIME], (unit, count, time) => {
    const length = lengthOf(unit);
    const interval =
      typeof length === "number"
        ? typed(T.MONTHS, sql`(${count} * ${length})`, count.nullable)
        : typed(T.DURATION, sql`(${count}::BIGINT * ${length})`, count.nullable);
    return movedBy(time, "+", interval);
  }),
  timestampdiff: define([constant(T.STRING), T.TIMESTAMP, T.TIMESTAMP], (unit, first, last) => {
    const [length, start, end] = [lengthOf(unit), onTheClock(first), onTheClock(last)];
    const count =
      typeof length === "number"
        ? onHost("whole_months", [start, end], T.BIGINT, (a: bigint, b: bigint) => BigInt(wholeMonths(a, b)))
        : sql`(epoch_us(${end}) - epoch_us(${start}))`;
    return { type: T.BIGINT, sql: sql`(${count} // ${length})` };
  }),
  make_date: nullable(hosted([T.INT, T.INT, T.INT], T.DATE, C.existingDate)),
  make_timestamp: makeTimestamp(T.TIMESTAMP),
  make_timestamp_ltz: makeTimestamp(T.TIMESTAMP),
  make_timestamp_ntz: makeTimestamp(T.TIMESTAMP_NTZ),
  make_ym_interval: hosted([zero, zero], T.MONTHS, (years, months) => years * 12 + months),
  make_dt_interval: hosted(
    [zero, zero, zero, noSeconds],
    T.DURATION,
    (days, hours, minutes, micros) => C.instantOf(days, hours, minutes, 0) + micros,
  ),
  make_interval: nullable(
    hosted(
      [zero, zero, zero, zero, zero, zero, noSeconds],
      T.CALENDAR,
      (years, months, weeks, days, hours, minutes, micros) => [
        years * 12 + months,
        weeks * 7 + days,
        C.instantOf(0, hours, minutes, 0) + micros,
      ],
    ),
  ),
};
