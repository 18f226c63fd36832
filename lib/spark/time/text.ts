import { civilOf, clockOf, DAY, dateOf, existingDate, instantOf, pad } from "./calendar";
import { now } from "./now";
import { clockTime, instantAt, settings } from "./settings";
import { findZone, fromLocal } from "./zones";

// Dates and timestamps as Spark casts them to and from text.

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const DATE_FIRST = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.+))?)?)?$/s;
const TIME_ALONE = /^(?:T|(?=\d\d?:))(.+)$/s;
const CLOCK = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?$/s;

export function dateFromText(text: string): number | undefined {
  const [, year, month = 1, day = 1] = DATE.exec(text) ?? [];
  return year === undefined ? undefined : existingDate(Number(year), Number(month), Number(day));
}

/** A zone in the text counts, unless the type has none. */
export function timestampFromText(text: string, zoneless = false): bigint | undefined {
  const [, year, month = 1, day = 1, afterDate = "0"] = DATE_FIRST.exec(text) ?? [];
  const clock = year === undefined ? !zoneless && TIME_ALONE.exec(text)?.[1] : afterDate;
  const [, hour, minute = 0, second = 0, fraction = "", zoneName = settings().zone] = CLOCK.exec(clock || "") ?? [];
  const zone = findZone(zoneName.trim());
  if (!hour || !zone || Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const days =
    year === undefined ? dateOf(now() + zone(now())) : existingDate(Number(year), Number(month), Number(day));
  if (days === undefined) return undefined;
  const local = instantOf(
    days,
    Number(hour),
    Number(minute),
    Number(second),
    Number(fraction.padEnd(6, "0").slice(0, 6)),
  );
  const instant = zoneless ? local : fromLocal(local, zone);
  return BigInt.asIntN(64, instant) === instant ? instant : undefined;
}

/** Spark knows these words only where they are written in the query, and not in data. */
export function namedTime(text: string, zoneless = true): bigint | undefined {
  const word = text.trim().toLowerCase();
  if (word === "epoch") return 0n;
  if (word === "now") return zoneless ? clockTime(now()) : now();
  const place = ["yesterday", "today", "tomorrow"].indexOf(word);
  if (place < 0) return undefined;
  const midnight = BigInt(dateOf(clockTime(now())) + place - 1) * DAY;
  return zoneless ? midnight : instantAt(midnight);
}

export function dateText(days: number): string {
  const { year, month, day } = civilOf(days);
  return `${year < 0 ? "-" : year > 9999 ? "+" : ""}${pad(Math.abs(year), 4)}-${pad(month)}-${pad(day)}`;
}

export function timestampText(instant: bigint): string {
  const { hour, minute, second, micros } = clockOf(instant);
  return `${dateText(dateOf(instant))} ${pad(hour)}:${pad(minute)}:${pad(second)}${fractionText(micros)}`;
}

export function fractionText(micros: number | bigint): string {
  return micros ? `.${pad(micros, 6).replace(/0+$/, "")}` : "";
}
