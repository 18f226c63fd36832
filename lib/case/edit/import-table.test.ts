import { expect, test } from "vitest";
import { FLOAT64, STRING } from "@/lib/table/data-type";
import { tableOf } from "@/lib/table/for-tests";
import { caseFile, caseOf, filesAfter } from "../for-tests";
import { importTable } from "./import-table";

const file = { ...caseFile("view: v\nexpected: {file: old.csv, sheet: March}\n"), sparePath: "cases/a.expected" };
const likely = [
  { name: "user_id", type: STRING },
  { name: "amount", type: FLOAT64 },
];

test("an import takes the names and types that the table had, and says what it left out", () => {
  const { text, notes } = importTable(file, ["expected"], "x.csv", "Report\nUser ID;Amount\n7;1,5\n", { likely });
  expect(caseOf(text).expected?.table).toEqual(tableOf({ user_id: "String", amount: "Float64" }, ["7", "1.5"]));
  expect(notes).toMatchObject([{ line: 1, message: expect.stringContaining("title") }]);
});

test("a cell that its type cannot read is imported, to be mended in the grid", () => {
  expect(importTable(file, ["expected"], "x.csv", "amount\n1\n#REF!\n", { likely }).text).toContain('["#REF!"]');
});

test("a file that would outgrow a project's limit as CSV is kept as it came, with its answers", () => {
  const content = `Amount,day\n${"1,3/4/24\n".repeat(1001)}`;
  const options = { likely, answers: { date_order: "dmy" } };
  const [text, files] = filesAfter(importTable(file, ["expected"], "x.txt", content, options, content.length));
  expect(files).toEqual({ "cases/a.expected.csv": content });
  const rows = Array(1001).fill(["1", "2024-04-03"]);
  expect(caseOf(text, files).expected?.table).toEqual(tableOf({ amount: "Float64", day: "Date" }, ...rows));
});
