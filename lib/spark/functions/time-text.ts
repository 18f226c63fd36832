import { cast } from "../casts/cast";
import { mismatch, overflow } from "../errors";
import { onHost, onHostByBatch } from "../host/door";
import { formatDate } from "../java/format-date";
import { parseDate } from "../java/parse-date";
import * as N from "../numbers/exact";
import { sql } from "../sql";
import { SECOND } from "../time/calendar";
import { now } from "../time/now";
import { settings } from "../time/settings";
import { fromLocal, toLocal, zoneNamed } from "../time/zones";
import { literal, type Named, type Typed, typed } from "../typed";
import { castsImplicitly } from "../types/coercion";
import * as T from "../types/type";
import { type Definition, define, type Functions, hosted, inSql, nullable, printed } from "./definition";
import { ANY, exactly, INTEGER, maybe, NUMBER_NOT_TEXT, optional, uncast } from "./parameters";

// Times to and from text, counts since 1970, and other zones.

const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";
const INSTANT = exactly(T.TIMESTAMP);

function toTimestamp(value: Typed, pattern: Typed | undefined, type: T.Type): Typed {
  // Given a pattern, Spark takes the number of a time as it is, whether or not it has a zone.
  if (pattern && T.isTime(value.type))
    return typed(type, (value.type.kind === "date" ? cast(value, T.TIMESTAMP) : value).sql);
  if (T.isTime(value.type) || (!pattern && T.isNumeric(value.type))) return cast(value, type);
  if (T.isNested(value.type) || (T.isNumeric(value.type) && type === T.TIMESTAMP))
    throw mismatch(`${T.printType(value.type)} cannot be read as a time in this way. Cast it to a string.`);
  if (!pattern) return cast(cast(value, T.STRING), type);
  const zoneless = type.kind === "timestamp" && type.zoneless;
  const run = (text: string, format: string) => parseDate(text, format, zoneless);
  return { ...onHost("to_timestamp", [cast(value, T.STRING), pattern], type, run), nullable: true };
}

const parsing = (type: T.Type) => define([ANY, maybe(T.STRING)], (value, pattern) => toTimestamp(value, pattern, type));

function current<Type extends T.Type>(type: Type): Typed<Type> {
  const instant = onHostByBatch("now", [], T.TIMESTAMP, (rows) => rows.map(now));
  return cast(typed(T.TIMESTAMP, instant, false), type);
}

function unixTimestamp(value: Named | undefined, pattern: Named) {
  const time = value ?? { ...current(T.TIMESTAMP), name: "current_timestamp()" };
  if (!T.isTime(time.type) && time.type.kind !== "string" && time.type.kind !== "void") {
    throw mismatch(`${time.name} is ${T.printType(time.type)}, not a time. Give a string, a date or a timestamp.`);
  }
  // Unlike a cast, this rounds towards zero.
  return typed(T.BIGINT, sql`(epoch_us(${toTimestamp(time, pattern, T.TIMESTAMP)}) // 1000000)`);
}

function fromCount(parameter: typeof INTEGER | typeof NUMBER_NOT_TEXT, scale: number): Definition {
  return define([parameter], (count) => {
    const { type } = count;
    if (T.isFloat(type)) return cast(count, T.TIMESTAMP);
    return onHost(`timestamp_${scale}`, [count], T.TIMESTAMP, (value: number | bigint) => {
      const exact = N.exactOf(value, type) as N.Exact;
      const micros = N.rescale(exact, scale, "floor");
      if (micros !== N.rescale(exact, scale, "ceiling") || N.fittingInteger(micros, T.BIGINT) === undefined)
        throw overflow("The timestamp");
      return micros;
    });
  });
}

const currentDate = printed(
  "current_date",
  define([], () => current(T.DATE)),
);

export const TIME_TEXT: Functions = {
  to_date: define([ANY, maybe(T.STRING)], (given, pattern) => {
    const value = T.isTime(given.type) || T.isNested(given.type) ? given : cast(given, T.STRING);
    return cast(pattern ? toTimestamp(value, pattern, T.TIMESTAMP) : value, T.DATE);
  }),
  to_timestamp: parsing(T.TIMESTAMP),
  to_timestamp_ltz: parsing(T.TIMESTAMP),
  to_timestamp_ntz: parsing(T.TIMESTAMP_NTZ),
  try_to_timestamp: parsing(T.TIMESTAMP),
  date_format: hosted([T.TIMESTAMP, T.STRING], T.STRING, (time, pattern) => formatDate(time, pattern)),
  from_unixtime: nullable(
    hosted([T.BIGINT, optional(T.STRING, DEFAULT_PATTERN)], T.STRING, (seconds, pattern) =>
      formatDate(BigInt.asIntN(64, seconds * SECOND), pattern),
    ),
  ),
  unix_timestamp: printed(
    (names) => `unix_timestamp(${names.length > 1 ? "" : "current_timestamp(), "}${names.join(", ")})`,
    define([maybe(uncast(ANY)), optional(T.STRING, DEFAULT_PATTERN)], unixTimestamp),
  ),
  to_unix_timestamp: define([uncast(ANY), optional(T.STRING, DEFAULT_PATTERN)], unixTimestamp),
  unix_seconds: define([INSTANT], (time) => cast(time, T.BIGINT)),
  unix_millis: inSql([INSTANT], T.BIGINT, (time) => sql`(epoch_us(date_trunc('millisecond', ${time})) // 1000)`),
  unix_micros: inSql([INSTANT], T.BIGINT, (time) => sql`epoch_us(${time})`),
  unix_date: inSql([exactly(T.DATE)], T.INT, (date) => sql`(${date} - DATE '1970-01-01')`),
  date_from_unix_date: inSql([T.INT], T.DATE, (days) => sql`(DATE '1970-01-01' + ${days})`),
  timestamp_seconds: fromCount(NUMBER_NOT_TEXT, 6),
  timestamp_millis: fromCount(INTEGER, 3),
  timestamp_micros: fromCount(INTEGER, 0),
  from_utc_timestamp: hosted([T.TIMESTAMP, T.STRING], T.TIMESTAMP, (time, zone) => toLocal(time, zoneNamed(zone))),
  to_utc_timestamp: hosted([T.TIMESTAMP, T.STRING], T.TIMESTAMP, (time, zone) => fromLocal(time, zoneNamed(zone))),
  convert_timezone: define([T.STRING, ANY, maybe(ANY)], (first, second, third) => {
    const here = { ...literal(settings().zone, T.STRING), name: "current_timezone()" };
    const [source, target, time] = third ? [first, second, third] : [here, first, second];
    if (!castsImplicitly(target.type, T.STRING) || !castsImplicitly(time.type, T.TIMESTAMP_NTZ))
      throw mismatch("convert_timezone takes one or two zones, and then a timestamp. Cast them.");
    const convert = (from: string, to: string, local: bigint) =>
      toLocal(fromLocal(local, zoneNamed(from)), zoneNamed(to));
    const converted = onHost(
      "convert_timezone",
      [source, cast(target, T.STRING), cast(time, T.TIMESTAMP_NTZ)],
      T.TIMESTAMP_NTZ,
      convert,
    );
    return { ...converted, name: `convert_timezone(${source.name}, ${target.name}, ${time.name})` };
  }),
  current_timestamp: define([], () => current(T.TIMESTAMP)),
  now: define([], () => current(T.TIMESTAMP)),
  localtimestamp: define([], () => current(T.TIMESTAMP_NTZ)),
  current_date: currentDate,
  curdate: currentDate,
  current_timezone: define([], () => literal(settings().zone, T.STRING)),
};
