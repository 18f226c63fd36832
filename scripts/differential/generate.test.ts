import { expect, test } from "vitest";
import { generate, isQuery, partsOf } from "./generate";

test("a seed decides the samples, and a larger count only adds to them", () => {
  expect(generate(7, 300).slice(0, 100)).toEqual(generate(7, 100));
  expect(generate(8, 100)).not.toEqual(generate(7, 100));
});

test("no sample comes twice, and about one in ten is a query", () => {
  const texts = generate(1, 2000).map(({ sql }) => sql);
  expect(new Set(texts).size).toBe(2000);
  expect(texts.filter(isQuery).length / 2000).toBeCloseTo(0.1, 1);
});

test("a sample's parts are pieces of its text, and the whole comes last", () => {
  for (const sample of generate(2, 200)) {
    const parts = partsOf(sample);
    expect(parts.filter(({ sql }) => !sample.sql.includes(sql))).toEqual([]);
    expect(parts.at(-1)).toBe(sample);
  }
});
