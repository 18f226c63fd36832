import { expect, test } from "vitest";
import { compareTables, DEFAULT_COMPARE } from "@/lib/table/compare";
import { FLOAT64, STRING } from "@/lib/table/data-type";
import { tableFromRows } from "@/lib/table/table";
import { diffCell, diffTable, firstDifference, narrowed } from "./diff-table";

const id = { name: "id", type: STRING };
const total = { name: "total", type: FLOAT64 };

function overlay(expected, output, options = DEFAULT_COMPARE) {
  const table = diffTable(output, expected, compareTables(expected, output, options, ["id"]));
  return { ...table, cells: table.rows.map((row) => table.columns.map((column) => diffCell(row, column))) };
}

test("a changed cell has both of its values, and is the first difference", () => {
  const table = overlay(tableFromRows([id, total], [["a", 110]]), tableFromRows([id, total], [["a", null]]));
  expect(table.cells).toEqual([
    [
      { kind: "value", text: "a" },
      { kind: "changed", expected: "110", actual: null },
    ],
  ]);
  expect(firstDifference(table)).toEqual({ row: 0, column: 1 });
});

test("values that differ only in type are shown with their types", () => {
  const table = overlay(
    tableFromRows([id, { ...total, type: STRING }], [["a", "1"]]),
    tableFromRows([id, total], [["a", 1]]),
  );
  expect(table.cells[0][1]).toEqual({ kind: "changed", expected: "1 (String)", actual: "1 (Float64)" });
});

test("a missing column keeps its expected values, after the output's columns", () => {
  const table = overlay(
    tableFromRows([{ ...total, name: "sum" }, id], [[1, "a"]]),
    tableFromRows([id, total], [["a", 2]]),
  );
  expect(table.columns.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    "id compared",
    "total unexpected",
    "sum missing",
  ]);
  expect(table.cells[0].map(({ text }) => text)).toEqual(["a", "2", "1"]);
});

test("a column that is not compared is no difference", () => {
  const listed = { ...DEFAULT_COMPARE, columns: "listed" };
  const table = overlay(tableFromRows([id], [["a"]]), tableFromRows([id, total], [["a", 2]]), listed);
  expect(table.columns[1].kind).toBe("unchecked");
  expect(firstDifference(table)).toBeUndefined();
});

test("a narrowed diff keeps the keys and what differs, and all of a row that only one table has", () => {
  const fields = [id, { name: "same", type: FLOAT64 }, total];
  const tableWith = (...totals) =>
    tableFromRows(
      fields,
      totals.map((value, at) => [`u${at}`, 0, value]),
    );
  const shown = (...totals) => {
    const { columns, places } = narrowed(overlay(tableWith(1, 2, 3), tableWith(...totals)), ["id"]);
    return [columns.map(({ name }) => name), places];
  };
  expect(shown(1, 9, 3)).toEqual([["id", "total"], [1]]);
  expect(shown(1, 2)).toEqual([["id", "same", "total"], [2]]);
});
