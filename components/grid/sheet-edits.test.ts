import { expect, test } from "vitest";
import { editTable } from "@/lib/case/edit/edit-table";
import { readSheets } from "@/lib/case/edit/sheet";
import { oneCell } from "./selection";
import { blockIn, pasting } from "./sheet-edits";

const file = {
  path: "a",
  text: "view: v\nevents:\n  columns: {a: String, b: String}\n  rows:\n    - [p, q]\n    - [r, s]\n",
};
const sheetOf = (text) => readSheets({ ...file, text }).case.sheets[0];
const everything = { active: { row: 0, column: 0 }, reach: { row: 9, column: 2 } };

function paste(selection, block) {
  const { text } = editTable(file, ["events"], ...pasting(sheetOf(file.text), selection, block));
  return blockIn(sheetOf(text), everything).map((cells) => cells.map((cell) => cell ?? "-").join(""));
}

test("one pasted cell fills the selection, but not the empty row after the table", () => {
  expect(paste({ active: { row: 0, column: 1 }, reach: { row: 2, column: 1 } }, [["x"]])).toEqual(["px-", "rx-"]);
});

test("a pasted block adds the rows that it needs, and its last column can be notes", () => {
  const block = [
    ["x", "n"],
    ["y", "m"],
  ];
  expect(paste(oneCell({ row: 1, column: 1 }), block)).toEqual(["pq-", "rxn", "-ym"]);
});

test("a block that would be cut off is refused", () => {
  expect(() => paste(oneCell({ row: 0, column: 1 }), [["x", "y", "z"]])).toThrow("3 columns, and there is room for 2");
});
