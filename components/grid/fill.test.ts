import { expect, test } from "vitest";
import { editTable } from "@/lib/case/edit/edit-table";
import { readSheets } from "@/lib/case/edit/sheet";
import { caseFile, sheetRows } from "@/lib/case/for-tests";
import { fillEdits, fillOf } from "./fill";

test.each([
  ["blank rows continue the others", "[1], [3], [null], [null]", 0, 3, "1 3 5 7"],
  ["the row after the table is added", "[1], [3]", 0, 2, "1 3 5"],
  ["with no blank row, the first is filled down", "[1], [3], [8]", 0, 2, "1 1 1"],
  ["one cell continues a series above it", "[9], [1], [2], [3]", 4, 4, "9 1 2 3 4"],
  ["one cell repeats the cell above where there is no series", "[1], [2], [8]", 3, 3, "1 2 8 8"],
  ["blank rows alone continue those above", "[1], [2], [null], [null]", 2, 3, "1 2 3 4"],
])("%s", (_, rows, top, bottom, filled) => {
  const file = caseFile(`view: v\nevents: {columns: {n: Int64}, rows: [${rows}]}`);
  const sheetOf = (text) => readSheets({ ...file, text }).case.sheets[0];
  const sheet = sheetOf(file.text);
  const fill = fillOf(sheet, { active: { row: bottom, column: 0 }, reach: { row: top, column: 1 } });
  const { text } = editTable(file, ["events"], ...fillEdits(sheet, fill));
  const texts = sheetRows(sheetOf(text)).map(({ cells }) => cells[0].text);
  expect(texts.join(" ")).toBe(filled);
});
