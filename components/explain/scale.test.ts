import { expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "@/lib/model/time";
import { rangeToShow, Scale } from "./scale";

const scale = new Scale({ start: HOUR, end: 101n * HOUR }, 50, 1050);

test("a time and its pixel map to each other, and stop at the edges", () => {
  expect([scale.x(11n * HOUR), scale.x(0n), scale.x(200n * HOUR)]).toEqual([150, 50, 1050]);
  expect([scale.timeAt(150), scale.timeAt(-5)]).toEqual([11n * HOUR, HOUR]);
});

test("periods are counted from 1970, and not drawn when they would merge", () => {
  expect(scale.multiples(2n * DAY)).toEqual([2n * DAY, 4n * DAY]);
  expect(scale.multiples(HOUR, 11)).toEqual([]);
  expect(scale.unit(25)).toBe(3n * HOUR);
});

test("an axis as narrow as a phone's names at least two times, whatever it spans", () => {
  for (let span = MINUTE; span < 10_000n * DAY; span += span / 10n) {
    expect(new Scale({ start: 1n, end: 1n + span }, 0, 330).ticks().length, `${span} µs`).toBeGreaterThan(1);
  }
});

test("the range shows the window, the event and nearby rows, but not a row of years before", () => {
  const timeline = {
    event: 1002n * DAY,
    windows: [{ from: 1000n * DAY, to: 1002n * DAY }],
    schedule: DAY,
    delay: 0n,
    ttl: null,
  };
  const { start, end } = rangeToShow(
    timeline,
    [997n, 1n].map((day) => ({ time: day * DAY, fate: "tooOld" })),
  );
  expect([start / DAY, end / DAY]).toEqual([996n, 1003n]);
});
