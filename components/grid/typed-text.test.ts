import fc from "fast-check";
import { expect, test } from "vitest";
import { FLOAT64, STRING } from "@/lib/table/data-type";
import { cellFromTyped, typedFromCell } from "./typed-text";

test("a typed null is NULL, and in quotes it is the word", () => {
  expect(["null", '"null"', ""].map((typed) => cellFromTyped(typed, STRING))).toEqual([null, "null", ""]);
});

test("a cleared cell is NULL unless it holds text", () => {
  expect(cellFromTyped(" ", FLOAT64)).toBeNull();
  expect(cellFromTyped(" ", STRING)).toBe(" ");
});

test("any text survives being opened and entered again", () => {
  const text = fc.array(fc.constantFrom("null", "NULL", '"', " ", "a", "\n")).map((parts) => parts.join(""));
  const survives = (cell) => cellFromTyped(typedFromCell(cell, STRING), STRING) === cell;
  fc.assert(fc.property(fc.option(text), survives), { seed: 1, numRuns: 2000 });
});
