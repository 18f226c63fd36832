import { expect, test } from "vitest";
import { INT64 } from "@/lib/table/data-type";
import { tableOf } from "@/lib/table/for-tests";
import { bare } from "@/lib/table/literal";
import { caseFile, caseOf, filesAfter, SAMPLE } from "../for-tests";
import { acceptOutput } from "./accept-output";
import { editTable } from "./edit-table";
import { moveToFile, replaceTable, tableValues } from "./whole-table";

const EXPECTED = ["expected"] as const;
const SPARE = "cases/a.expected";
const IN_FILE = "view: v\nexpected:\n  file: a.expected.csv\n  columns: {n: Int64}\n";
const inline = (rows: string) => ({
  ...caseFile(`view: v\nexpected:\n  columns: {n: Int64}\n  rows: ${rows}\n`),
  sparePath: SPARE,
});
const numbers = (count: number) => Array.from({ length: count }, (_, n) => [String(n)]);

test("a table that gains over 1,000 rows at once moves to a data file, however it gains them", () => {
  const rows = numbers(1001);
  const moved = [IN_FILE, { [`${SPARE}.csv`]: `n\n${rows.join("\n")}\n` }];
  const literals = rows.map((row) => row.map(bare));
  expect(filesAfter(replaceTable(inline("[]"), EXPECTED, [{ name: "n", type: INT64 }], literals))).toEqual(moved);
  expect(filesAfter(editTable(inline("[]"), EXPECTED, { kind: "insertRows", at: 0, rows }))).toEqual(moved);
  expect(filesAfter(acceptOutput(inline("[]"), tableOf({ n: "Int64" }, ...rows)))).toEqual(moved);
  expect(
    editTable(inline("[]"), EXPECTED, { kind: "insertRows", at: 0, rows: numbers(1000) }).dataFile,
  ).toBeUndefined();
});

test("a table with notes stays in the case", () => {
  const noted = inline("\n    - [1]  # one");
  expect(editTable(noted, EXPECTED, { kind: "insertRows", at: 1, rows: numbers(1001) }).text).toContain("# one");
  expect(() => moveToFile(caseFile(SAMPLE), EXPECTED, SPARE)).toThrow("cannot hold the rows' notes");
});

test("a read-only file's editable copy needs none of its answers", () => {
  const titled = caseFile("view: v\nexpected:\n  file: t.csv\n  header_row: 2\n", { "cases/t.csv": "Report\nn\n1\n" });
  expect(filesAfter(moveToFile(titled, EXPECTED, SPARE))).toEqual([IN_FILE, { [`${SPARE}.csv`]: "n\n1\n" }]);
});

test("a list that came as text is written as a list", () => {
  const fields = [{ name: "n", type: { kind: "array", element: INT64 } }];
  const { text } = replaceTable(caseFile(IN_FILE), EXPECTED, fields, [[bare("[1,2]")]]);
  expect(text).toContain("- [[1, 2]]");
  expect(caseOf(text).expected?.table).toEqual(tableOf({ n: "Array(Int64)" }, ["[1, 2]"]));
});

test("a table with a fault has no values to export", () => {
  expect(() => tableValues(inline("[[1], [x]]"), EXPECTED)).toThrow('Row 2, column "n"');
  expect(() => tableValues(inline("[[1, 2]]"), EXPECTED)).toThrow("Row 1: This row has 2 cells");
});
