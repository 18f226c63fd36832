import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY } from "../time/calendar";
import { indexOf, partNamed, startOf } from "./time-parts";
import { printTime, readFormatted, readTime } from "./time-text";

const instants = fc.bigInt(-100_000n * DAY, 100_000n * DAY);
const seeded = { seed: 1, numRuns: 300 };

test("an instant lies in the year, week or hour that it is truncated to", () => {
  const names = fc.constantFrom("year", "quarter", "month", "week", "day", "hour", "second");
  const property = fc.property(instants, names, (instant, name) => {
    const { unit } = partNamed(name, "unit");
    const index = indexOf(instant, unit);
    return startOf(index, unit) <= instant && instant < startOf(index + 1n, unit);
  });
  fc.assert(property, seeded);
});

test("a week starts on a Monday", () => {
  const { unit } = partNamed("week", "unit");
  const property = fc.property(instants, (instant) => {
    expect(new Date(Number(startOf(indexOf(instant, unit), unit) / 1000n)).getUTCDay()).toBe(1);
  });
  fc.assert(property, seeded);
});

test("a printed time reads back, by its format or as ISO 8601", () => {
  const format = "DY DD MMMM YYYY HH12:MI:SS.FF PM";
  const property = fc.property(instants, (instant) => {
    expect(readFormatted(printTime(instant, format), format)).toBe(instant);
    expect(readTime(printTime(instant, 'YYYY-MM-DD"T"HH24:MI:SS.FF6'))).toBe(instant);
  });
  fc.assert(property, seeded);
});
