import { expect, test } from "vitest";
import { namesByTopic } from "@/lib/spark/functions/table";
import { generate, isQuery, partsOf } from "./generate";

test("a seed decides the samples, and a larger count only adds to them", () => {
  expect(generate(7, 300).slice(0, 100)).toEqual(generate(7, 100));
  expect(generate(8, 100)).not.toEqual(generate(7, 100));
});

test("no sample comes twice, and about one in five is a query", () => {
  const texts = generate(1, 2000).map(({ sql }) => sql);
  expect(new Set(texts).size).toBe(2000);
  expect(texts.filter(isQuery).length / 2000).toBeCloseTo(0.2, 1);
});

test("a sample's parts are pieces of its text, and the whole comes last", () => {
  for (const sample of generate(2, 200)) {
    const parts = partsOf(sample);
    expect(parts.filter(({ sql }) => !sample.sql.includes(sql))).toEqual([]);
    expect(parts.at(-1)).toBe(sample);
  }
});

test("every function is tried, unless its value is drawn, is an error, or tells of the time or the cluster", () => {
  const untried = `assert_true curdate current_catalog current_date current_timestamp localtimestamp
    monotonically_increasing_id now raise_error rand randn random shuffle spark_partition_id uuid`;
  const called = new Set(generate(1, 20_000).flatMap(({ sql }) => sql.match(/\w+(?=\()/g) ?? []));
  const names = [...namesByTopic().values()].flat();
  expect(names.filter((name) => !called.has(name)).sort()).toEqual(untried.split(/\s+/));
});
