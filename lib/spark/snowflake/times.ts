import { badValue, mismatch } from "../errors";
import { type Definition, define, type Functions, internal } from "../functions/definition";
import { constant, maybe } from "../functions/parameters";
import { sql } from "../sql";
import * as C from "../time/calendar";
import { now } from "../time/now";
import { findZone, fromLocal, toLocal } from "../time/zones";
import { literal, type Named, type Typed, typed } from "../typed";
import * as T from "../types/type";
import { accepted, INTEGER, TEXT, TIME, TIME_OR_TEXT } from "./coercion";
import { printedAs } from "./conversions";
import { asTime, convert, hosted } from "./convert";
import { indexOf, isShorterThanDay, moved, partNamed, startOf } from "./time-parts";
import { nameOf } from "./types";

const PART = constant(TEXT);

const instant = (time: Typed) => convert(time, T.TIMESTAMP);

/** A date stays a date, unless it moves by less than a day. */
function add(written: string | null, count: Typed, time: Typed): Typed {
  const { name, unit } = partNamed(written, "unit");
  const type = isShorterThanDay(unit) ? T.TIMESTAMP : time.type;
  return hosted(`add ${name}`, [instant(time), count], type, (at: bigint, by: bigint) =>
    asTime(moved(at, by, unit), type),
  );
}

/** It counts the boundaries between them, so 23:59 and 00:01 are a day apart. */
function difference(written: string | null, start: Typed, end: Typed): Typed {
  const { name, unit } = partNamed(written, "unit");
  return hosted(
    `difference ${name}`,
    [instant(start), instant(end)],
    T.BIGINT,
    (a: bigint, b: bigint) => indexOf(b, unit) - indexOf(a, unit),
  );
}

export function dayArithmetic(operator: "+" | "-", a: Named, b: Named): Typed {
  const [isDateA, isDateB] = [a.type.kind === "date", b.type.kind === "date"];
  if (operator === "-" && isDateA && isDateB) return difference("day", b, a);
  const [date, other] = isDateA || operator === "-" ? [a, b] : [b, a];
  if (date.type.kind !== "date" || T.isTime(other.type))
    throw mismatch(`${operator} cannot take ${nameOf(a.type)} and ${nameOf(b.type)}. Use DATEADD or DATEDIFF.`);
  const days = accepted(INTEGER, other, operator);
  return add("day", operator === "+" ? days : typed(T.BIGINT, sql`(- ${days})`), date);
}

function extract(written: string | null, time: Typed): Typed {
  const part = partNamed(written, "extract");
  if (time.type.kind === "date" && part.unit && isShorterThanDay(part.unit))
    throw mismatch(`A DATE has no ${part.name}. Cast it to TIMESTAMP.`);
  return hosted(part.name, [instant(time)], T.BIGINT, (at: bigint) => BigInt(part.extract(at)));
}

const lastDay = (at: bigint, written: string | null) => {
  const { unit } = partNamed(written, "unit");
  return C.dateOf(startOf(indexOf(at, unit) + 1n, unit) - 1n);
};

/** Unlike DATEADD, it takes a month's last day to a month's last day. */
function addMonths(at: bigint, count: bigint): bigint {
  const result = C.addMonths(at, Number(count));
  if (lastDay(at, "month") !== C.dateOf(at)) return result;
  return result + BigInt(lastDay(result, "month") - C.dateOf(result)) * C.DAY;
}

function zoneNamed(name: string) {
  const zone = /^(UTC|GMT|[A-Z]\w+\/[\w/+-]+)$/.test(name) && findZone(name);
  if (zone) return zone;
  throw badValue(`'${name}' is no time zone that is known here. Use a name such as America/New_York.`);
}

const named = (format: string) => define([TIME_OR_TEXT], (time) => printedAs(time, literal(format, T.STRING)));
const dateAdd = define([PART, INTEGER, TIME_OR_TEXT], (part, count, time) => add(part.value, count, time));
const dateDiff = define([PART, TIME_OR_TEXT, TIME_OR_TEXT], (part, start, end) => difference(part.value, start, end));
const datePart = define([PART, TIME], (part, time) => extract(part.value, time));
const current = define([], () => literal(now(), T.TIMESTAMP));

const EXTRACTED =
  "year quarter month week weekofyear weekiso yearofweek yearofweekiso day dayofmonth dayofweek dayofweekiso dayofyear hour minute second";

export const TIMES: Functions = {
  ...Object.fromEntries(
    EXTRACTED.split(" ").map((name): [string, Definition] => [name, define([TIME], (time) => extract(name, time))]),
  ),
  date_part: datePart,
  extract: datePart,
  dayname: named("DY"),
  monthname: named("MON"),
  dateadd: dateAdd,
  timeadd: dateAdd,
  timestampadd: dateAdd,
  "+ interval": internal(define([TIME, INTEGER, PART], (time, count, part) => add(part.value, count, time))),
  datediff: dateDiff,
  timediff: dateDiff,
  timestampdiff: dateDiff,
  date_trunc: define([PART, TIME], (part, time) => {
    const { name, unit } = partNamed(part.value, "unit");
    return hosted(`truncate ${name}`, [instant(time)], time.type, (at: bigint) =>
      asTime(startOf(indexOf(at, unit), unit), time.type),
    );
  }),
  last_day: define([TIME, maybe(PART)], (time, given) => {
    const { name } = partNamed(given ? given.value : "month", "unit");
    if (!["year", "quarter", "month", "week"].includes(name))
      throw mismatch(`A ${name} has no last day. Use year, quarter, month or week.`);
    return hosted(`last day ${name}`, [instant(time)], T.DATE, (at: bigint) => lastDay(at, name));
  }),
  add_months: define([TIME_OR_TEXT, INTEGER], (time, count) =>
    hosted("add_months", [instant(time), count], time.type, (at: bigint, by: bigint) =>
      asTime(addMonths(at, by), time.type),
    ),
  ),
  date_from_parts: define([INTEGER, INTEGER, INTEGER], (...parts) =>
    hosted("date_from_parts", parts, T.DATE, (year: bigint, month: bigint, day: bigint) =>
      C.daysOf(Number(year), Number(month), Number(day)),
    ),
  ),
  convert_timezone: define([TEXT, TEXT, TIME_OR_TEXT], (from, to, time) =>
    hosted("convert_timezone", [from, to, instant(time)], T.TIMESTAMP, (source: string, target: string, at: bigint) =>
      toLocal(fromLocal(at, zoneNamed(source)), zoneNamed(target)),
    ),
  ),
  current_date: define([], () => literal(C.dateOf(now()), T.DATE)),
  current_timestamp: current,
  sysdate: current,
};
