import fc from "fast-check";
import { expect, test } from "vitest";
import { anyTable, tableOf } from "../for-tests";
import { fieldsOf } from "../table";
import { readDataFile } from "./data-file";
import { ENDINGS, FORMATS } from "./formats";
import { writeDataFile } from "./write-data-file";

const AWKWARD = [
  "007",
  "=1+1",
  "'=x",
  '="7"',
  "-",
  "\\N",
  " a ",
  "",
  "e\u0301",
  "1,234",
  "_x000D_",
  "a\rb",
  "```",
  "#N/A",
  "😀",
];
const awkward = tableOf({ s: "String" }, ...AWKWARD.map((text) => [text]), [null]);
const textOf = (...args) => Buffer.from(writeDataFile(...args)).toString();

test.each([...FORMATS.filter((format) => format !== "show").map((format) => [format, false]), ["csv", true]])(
  "any table reads back from %s (for a spreadsheet: %s)",
  (format, forSpreadsheet) => {
    const check = fc.property(anyTable, (table) => {
      const bytes = writeDataFile(table, format, { forSpreadsheet });
      expect(readDataFile(`a${ENDINGS[format]}`, bytes, { declared: fieldsOf(table) }).table).toEqual(table);
    });
    fc.assert(check, { seed: 6, examples: [[awkward]] });
  },
);

test.each(FORMATS)("%s is recognised with no name, and gives its types", (format) => {
  const types = { id: "String", n: "Int64", x: "Float64", ok: "Bool", day: "Date", at: "Timestamp" };
  const row = ["007", "9007199254740993", "0.1", "true", "2024-03-01", "2024-03-01T23:59:59.999999Z"];
  const table = tableOf(types, row, ["u", null, "2", "false", null, "2024-03-02T10:30:00Z"]);
  expect(readDataFile("pasted", writeDataFile(table, format))).toMatchObject({ table, notes: [] });
});

test("for a spreadsheet, no text is run as a formula or read as a number", () => {
  const table = tableOf(
    { "=s": "String", n: "Int64" },
    ["007", "-5"],
    ["=1+1", "9007199254740993"],
    ["@a", null],
    ["a", "1"],
  );
  const lines = ["\uFEFF'=s,n", '"=""007""",-5', `'=1+1,"=""9007199254740993"""`, "'@a,", "a,1", ""];
  expect(textOf(table, "csv", { forSpreadsheet: true })).toBe(lines.join("\r\n"));
  expect(textOf(table, "csv")).toBe("=s,n\n007,-5\n=1+1,9007199254740993\n@a,\na,1\n");
});
