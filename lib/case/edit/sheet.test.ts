import { expect, test } from "vitest";
import { caseFile, SAMPLE, sheetRows } from "../for-tests";
import { readSheets } from "./sheet";

const sheetsOf = (...given: Parameters<typeof caseFile>) => readSheets(caseFile(...given)).case?.sheets ?? [];

test("a case gives its settings, and each table as texts with notes", () => {
  const shown = readSheets(caseFile(`${SAMPLE}compare: {ordered: true}`)).case;
  expect(shown?.settings).toEqual({ view: "user_spend", method: "events", "compare.ordered": "true" });
  expect(shown?.sheets.map(({ table, line }) => [table, line])).toEqual([
    [["inputs", "transactions"], 6],
    [["events"], 14],
    [["expected"], 18],
  ]);
  expect(sheetRows(shown?.sheets[0]).map(({ cells, note }) => [cells[1].text, note])).toEqual([
    ["1", "counted"],
    ["10", "not counted"],
  ]);
});

test("NULL, the text null and empty text are three things, and a # in a cell is no note", () => {
  const [sheet] = sheetsOf(
    'events:\n  columns: {a: String}\n  rows:\n    - [null]\n    - ["null"]\n    - [""]\n    - ["a # b"]',
  );
  expect(sheetRows(sheet).map(({ cells }) => cells[0].text)).toEqual([null, "null", "", "a # b"]);
  expect(sheetRows(sheet).map(({ note }) => note)).toEqual([null, null, null, null]);
});

test("a bad type, a bad cell and a short row are each shown where they are", () => {
  const [sheet] = sheetsOf("events:\n  columns: {a: Strng, b: Int64}\n  rows:\n    - [x, 1.5]\n    - [y]\n");
  const rows = sheetRows(sheet);
  expect(sheet.firstFault).toBe(0);
  expect(sheet.columns[0]).toMatchObject({
    typeText: "Strng",
    type: null,
    problem: expect.stringContaining("not a type"),
  });
  expect(rows[0].cells).toEqual([
    { text: "x", problem: null },
    { text: "1.5", problem: expect.stringContaining("not a whole number") },
  ]);
  expect(rows.map(({ problem }) => problem)).toEqual([null, expect.stringContaining("This row has 1 cell")]);
});

test("a table that cannot be shown does not hide the others", () => {
  const [lost, found] = sheetsOf("inputs:\n  a: {file: lost.csv}\n  b: {file: t.csv}\n", { "cases/t.csv": "n\n7\n" });
  expect(lost.problem).toContain('no file "cases/lost.csv"');
  expect(found).toMatchObject({ file: "cases/t.csv", columns: [{ typeText: "Int64" }], rowCount: 1 });
});

test("broken YAML gives its problem", () => {
  expect(readSheets(caseFile("view: v\nevents: [\n"))).toMatchObject({ case: null, problem: { line: 2 } });
});
