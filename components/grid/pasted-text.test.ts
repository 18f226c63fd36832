import { expect, test } from "vitest";
import { readSheets } from "@/lib/case/edit/sheet";
import { caseFile } from "@/lib/case/for-tests";
import { pastedKind } from "./pasted-text";

const [sheet] = readSheets(
  caseFile("view: v\nevents: {columns: {user_id: String, n: Int64, tags: Array(String)}, rows: [[a, 1, []]]}"),
).case.sheets;

test.each([
  ["User ID\tN\nana\t1\n", 0, "table"],
  ["March report\n\nuser_id;n\nana;1,5\n", 1, "table"],
  ["who,spent\nana,1\n", 0, "table"],
  ['[{"user_id": "ana"}]', 0, "table"],
  ['```json\n{"n": 1}\n{"n": 2}\n```', 0, "table"],
  [">>> df.show()\n+---+\n|who|\n+---+\n|ana|\n+---+", 0, "table"],
  ["ana,1,[]\nben,2,[]\n", 0, ","],
  ["ana\t1\nben\t2\n", 0, "\t"],
  ["Smith, Jo\nLee, Al\n", 0, "\t"],
  ["1,5\n2,5\n", 1, "\t"],
  ["user_id", 0, "\t"],
  ['{"payload": 1}', 0, "\t"],
  ['[{"user_id": "ana"}]', 2, "\t"],
])("%j in column %i is %j", (text, column, kind) => {
  expect(pastedKind(text, sheet, column)).toBe(kind);
});
