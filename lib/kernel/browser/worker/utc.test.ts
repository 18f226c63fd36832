import fc from "fast-check";
import { expect, test } from "vitest";
import { pinToUtc } from "./utc";

process.env.TZ = "America/St_Johns";
const hourBefore = new Date(0).getHours();
pinToUtc();

test("every way into and out of a local time is UTC", () => {
  expect(hourBefore).toBe(20);
  const instants = fc.date({ min: new Date("1000-01-01"), max: new Date("9999-01-01"), noInvalidDate: true });
  const property = fc.property(instants, (date) => {
    const text = date.toISOString().slice(0, -1);
    const [year, month, ...rest] = text.split(/\D/).map(Number);
    const time = [date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds()];
    expect([date.getFullYear(), date.getMonth() + 1, date.getDate(), ...time]).toEqual([year, month, ...rest]);
    const made = [new Date(year, month - 1, ...rest), new Date(text), Date.parse(text.replace("T", " "))];
    expect(made.map(Number)).toEqual(Array(3).fill(Number(date)));
    expect(new Date(date).setHours(0, 0, 0, 0)).toBe(Math.floor(Number(date) / 86_400_000) * 86_400_000);
  });
  fc.assert(property, { seed: 1 });
});

test("a stated offset is kept", () => {
  expect(new Date("1970-01-01T02:00:00+02:00").getTime()).toBe(0);
});
