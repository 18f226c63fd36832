import { expect, test } from "vitest";
import { compareTables } from "./compare";
import { tableOf } from "./for-tests";
import { formatDiff, formatTable } from "./format";

const diffOf = (expected, actual, options?) => formatDiff(compareTables(expected, actual), expected, actual, options);

test("a diff shows changed cells, missing and unexpected rows, and columns", () => {
  const expected = tableOf({ id: "String", sum: "Int64" }, ["u0", "5"], ["u1", "110"], ["u2", "7"]);
  const actual = tableOf({ id: "String", sum: "Int64", extra: "Bool" }, ["u0", "5"], ["u1", "11"], ["u3", null]);
  expect(diffOf(expected, actual).split("\n")).toEqual([
    "1 changed cell, 1 missing row, 1 unexpected row, 1 unexpected column.",
    "Not expected: extra",
    "   row  id  sum",
    "~  2    u1  110 → 11",
    "-  3    u2  7",
    "+       u3  NULL",
    "(~ expected → actual, - missing, + unexpected)",
  ]);
  expect(diffOf(expected, actual, { colour: true })).toContain("\x1b[31m110\x1b[0m → \x1b[32m11\x1b[0m");
  expect(diffOf(expected, expected)).toBe("");
});

test("in a 60-column table the diff leads to the cell and shows the space", () => {
  const names = Array.from({ length: 60 }, (_, at) => `column_${at}`);
  const table = (text) =>
    tableOf(
      Object.fromEntries(names.map((name) => [name, "String"])),
      names.map((name) => (name === "column_47" ? text : "x")),
    );
  const lines = diffOf(table("a "), table("a")).split("\n");
  expect(lines[2].indexOf('"a " → a')).toBe(lines[1].indexOf("column_47"));
  expect(lines[2]).toContain('"a " → a');
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(132);
});

test.each([
  ["String", "1", "Int64", "1", "1 (String) → 1 (Int64)"],
  ["Float64", "0.1", "Float32", "0.1", "0.1 (Float64) → 0.10000000149011612 (Float32)"],
  ["String", "NULL", "String", null, '"NULL" → NULL'],
  ["String", "", "String", "\x1b[2J\u00a0", '"" → "\\u001b[2J\\u00a0"'],
  ["String", "\u00e9", "String", "e\u0301", "\\u00e9 → e\\u0301"],
  ["String", `${"x".repeat(500)}a`, "String", `${"x".repeat(500)}b`, `xa → …${"x".repeat(20)}b`],
])("unequal cells look unequal (%#)", (typeA, a, typeB, b, shown) => {
  expect(diffOf(tableOf({ x: typeA }, [a]), tableOf({ x: typeB }, [b]))).toContain(shown);
});

test("a long diff is capped, and says by how much", () => {
  const many = tableOf({ n: "Int32" }, ...Array.from({ length: 1500 }, (_, n) => [String(n)]));
  const lines = diffOf(many, tableOf({ n: "Int32" })).split("\n");
  expect(lines).toHaveLength(24);
  expect(lines.at(-1)).toBe("Not shown: 1,480 more differing rows.");
});

test("a table shows its types, and tells NULL from text", () => {
  const table = tableOf({ name: "String", n: "Int32" }, [null, "1"], ["null", "2"], ["", "3"]);
  expect(formatTable(table)).toBe('name    n\nString  Int32\nNULL    1\n"null"  2\n""      3\n(3 rows)');
});
