import { DAY, HOUR, MINUTE, SECOND } from "@/lib/model/time";
import { UserError } from "@/lib/problem/user-error";
import { magnitude } from "./number-text";
import { mention } from "./text";

export const MILLISECONDS_A_DAY = 86_400_000;

/** The calendar repeats every 400 years, which lets `Date` serve for years outside its own range. */
const CYCLE = { years: 400, days: 146_097 };

const DATE = /^(\d{4}|[+-]\d{4,6})-(\d\d)-(\d\d)/;
const CLOCK = /^(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.(\d+))?)? ?(?:Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?)?$/i;
const DURATION = /^(-?)P(?=.)(?:(\d{1,20})D)?(?:T(?=.)(?:(\d{1,20})H)?(?:(\d{1,20})M)?(?:(\d{1,20})(?:\.(\d+))?S)?)?$/;

/** Microseconds since 1970. A time with no offset is UTC, and a date alone is its midnight. */
export function parseTimestamp(text: string): bigint {
  const date = DATE.exec(text);
  const clock = date && CLOCK.exec(text.slice(date[0].length));
  if (!date || !clock) {
    throw new UserError(`${mention(text)} is not a timestamp. Write one like 2024-03-01T12:30:00Z.`);
  }
  const [, hour = 0, minute = 0, second = 0, fraction, sign, offsetHour = 0, offsetMinute = 0] = clock;
  if (Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) {
    throw new UserError(`${mention(text)} has no such time of day. Write one from 00:00:00 to 23:59:59.`);
  }
  const offset = Number(offsetHour) * 60 + Number(offsetMinute);
  if (offset > 18 * 60 || Number(offsetMinute) > 59) {
    throw new UserError(`${mention(text)} has no such offset. Write one from -18:00 to +18:00.`);
  }
  // Seconds are exact in a float for any year of six digits, and far cheaper than in a bigint.
  const minutes = (daysOf(date, text) * 24 + Number(hour)) * 60 + Number(minute) + (sign === "-" ? offset : -offset);
  return inRange(BigInt(minutes * 60 + Number(second)) * SECOND + microseconds(fraction, text), text);
}

export function printTimestamp(instant: bigint): string {
  const time = ((instant % DAY) + DAY) % DAY;
  const clock = [time / HOUR, (time % HOUR) / MINUTE, (time % MINUTE) / SECOND].map(twoDigits).join(":");
  return `${printDate(Number((instant - time) / DAY))}T${clock}${printFraction(time)}Z`;
}

/** Days since 1970. */
export function parseDate(text: string): number {
  const date = DATE.exec(text);
  if (date?.[0] !== text) {
    throw new UserError(`${mention(text)} is not a date. Write one like 2024-03-01, or use Timestamp.`);
  }
  return daysOf(date, text);
}

export function printDate(days: number): string {
  const cycles = Math.floor(days / CYCLE.days);
  const date = new Date((days - cycles * CYCLE.days) * MILLISECONDS_A_DAY);
  const year = date.getUTCFullYear() + cycles * CYCLE.years;
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  const digits = String(Math.abs(year)).padStart(4, "0");
  return `${sign}${digits}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
}

/** Microseconds, from ISO 8601's days, hours, minutes and seconds. */
export function parseDuration(text: string): bigint {
  const match = DURATION.exec(text);
  if (!match) throw new UserError(`${mention(text)} is not a duration. Write one like P1DT2H30M or PT0.5S.`);
  const [, sign, days = 0, hours = 0, minutes = 0, seconds = 0, fraction] = match;
  const whole = BigInt(days) * DAY + BigInt(hours) * HOUR + BigInt(minutes) * MINUTE + BigInt(seconds) * SECOND;
  const length = whole + microseconds(fraction, text);
  return inRange(sign ? -length : length, text);
}

export function printDuration(duration: bigint): string {
  const length = magnitude(duration);
  const part = (count: bigint, unit: string) => (count ? `${count}${unit}` : "");
  const seconds = length % MINUTE || !length ? `${(length % MINUTE) / SECOND}${printFraction(length)}S` : "";
  const time = part((length % DAY) / HOUR, "H") + part((length % HOUR) / MINUTE, "M") + seconds;
  return `${duration < 0n ? "-" : ""}P${part(length / DAY, "D")}${time && `T${time}`}`;
}

function daysOf([, year, month, day]: RegExpExecArray, text: string): number {
  const cycles = Math.floor((Number(year) - 2000) / CYCLE.years);
  const [nearYear, monthIndex] = [Number(year) - cycles * CYCLE.years, Number(month) - 1];
  const time = Date.UTC(nearYear, monthIndex, Number(day));
  // Every month has 28 days, which spares most dates the cost of a `Date`.
  const isSurely = monthIndex >= 0 && monthIndex < 12 && Number(day) >= 1 && Number(day) <= 28;
  if (!isSurely && new Date(time).getUTCMonth() !== monthIndex) {
    throw new UserError(`${mention(text)} is not a day of the calendar. Write year-month-day, for a day that exists.`);
  }
  return time / MILLISECONDS_A_DAY + cycles * CYCLE.days;
}

function microseconds(fraction: string | undefined, text: string): bigint {
  if (fraction === undefined) return 0n;
  if (/[1-9]/.test(fraction.slice(6))) {
    throw new UserError(`${mention(text)} is finer than a microsecond. Keep at most six digits after the point.`);
  }
  return BigInt(fraction.slice(0, 6).padEnd(6, "0"));
}

function inRange(value: bigint, text: string): bigint {
  if (BigInt.asIntN(64, value) === value) return value;
  throw new UserError(`${mention(text)} is out of range. Stay within 290,000 years.`);
}

function printFraction(time: bigint): string {
  const fraction = time % SECOND;
  return fraction ? `.${String(fraction).padStart(6, "0").replace(/000$/, "")}` : "";
}

function twoDigits(count: number | bigint): string {
  return String(count).padStart(2, "0");
}
