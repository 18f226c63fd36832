import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDate } from "../java/format-date";
import { parseDate } from "../java/parse-date";
import { DAY_TIME_UNITS, type DurationType } from "../types/type";
import { HOUR, MICROS_IN } from "./calendar";
import { findInterval, intervalText } from "./intervals";
import { timestampFromText, timestampText } from "./text";
import { fromLocal, toLocal, zoneNamed } from "./zones";

const SEEDED = { seed: 1, numRuns: 300 };
const instants = fc.bigInt(-(6n * 10n ** 16n), 25n * 10n ** 16n);

test("a timestamp reads back from its text", () => {
  fc.assert(
    fc.property(instants, (instant) => timestampFromText(timestampText(instant)) === instant),
    SEEDED,
  );
});

test("a timestamp reads back from any pattern that holds all of it", () => {
  const patterns = fc.constantFrom(
    "yyyyMMddHHmmssSSSSSS",
    "d MMMM y, h:m:s.SSSSSS a XXX",
    "yyyy-DDD'T'kk:mm:ss.SSSSSSSSS",
  );
  fc.assert(
    fc.property(instants, patterns, (instant, pattern) => parseDate(formatDate(instant, pattern), pattern) === instant),
    SEEDED,
  );
});

test("an interval reads back from its text", () => {
  const units = fc.subarray([...DAY_TIME_UNITS], { minLength: 1 });
  const property = fc.property(units, fc.bigInt(-(10n ** 7n), 10n ** 7n), (span, count) => {
    const type = { kind: "duration", from: span[0], to: span.at(-1) } as DurationType;
    const value = count * (type.to === "second" ? 1001n : MICROS_IN[type.to]);
    expect(findInterval(intervalText(value, type))).toEqual({ type, value });
  });
  fc.assert(property, SEEDED);
});

test("a local time leads back to its instant, or to the earlier one if the clocks show it twice", () => {
  const zone = zoneNamed("America/New_York");
  const start = timestampFromText("2024-01-01") ?? 0n;
  const hours = Array.from({ length: 366 * 24 }, (_, hour) => start + BigInt(hour) * HOUR);
  const moved = hours.filter((instant) => fromLocal(toLocal(instant, zone), zone) !== instant);
  expect(moved.map(timestampText)).toEqual(["2024-11-03 06:00:00"]);
});
