import fc from "fast-check";
import { expect, test } from "vitest";
import { compareTables } from "@/lib/table/compare";
import { anyTable, tableOf } from "@/lib/table/for-tests";
import { caseFile, caseOf, filesAfter, SAMPLE } from "../for-tests";
import { acceptOutput } from "./accept-output";

const HEAD = SAMPLE.slice(0, SAMPLE.indexOf("expected:"));
const OUTPUT = tableOf(
  { total: "Float64", user_id: "String" },
  ["44", "u4"],
  ["0.30000000000000004", "u2"],
  ["11", "u1"],
);
const accept = (text: string, output = OUTPUT) => acceptOutput(caseFile(text), output, ["user_id"]).text;

test("rows that stay keep their place, their notes and the cells that passed", () => {
  expect(accept(SAMPLE)).toBe(`${HEAD}expected:
  columns: {user_id: String, total: Float64}
  rows:
    - [u1, 11]   # one purchase
    - [u2, 0.3]  # 0.1 + 0.2
    - [u4, 44]
`);
});

test("an output that passes changes nothing", () => {
  const same = tableOf({ user_id: "String", total: "Float64" }, ["u3", "7"], ["u2", "0.3"], ["u1", "1"]);
  expect(accept(SAMPLE, same)).toBe(SAMPLE);
});

test("where order counts, the rows take the output's order and their notes follow them", () => {
  expect(accept(`${SAMPLE}compare: {ordered: true}\n`)).toContain(
    "    - [u4, 44]\n    - [u2, 0.3]  # 0.1 + 0.2\n    - [u1, 11]   # one purchase\ncompare:",
  );
});

test("with listed columns, no column is added", () => {
  const text = accept(`${HEAD}expected:\n  columns: {total: Int64, lost: Bool}\ncompare: {columns: listed}\n`);
  expect(caseOf(text).expected?.table).toEqual(tableOf({ total: "Float64" }, ["44"], ["0.30000000000000004"], ["11"]));
});

test.each(["", "error: boom\n", "expected:\n", "expected: 5\n", "expected:\n  file: lost.parquet\n"])(
  "the output takes the place of %j",
  (ending) => {
    const text = accept(`${HEAD}${ending}compare: {columns: listed}\n`, tableOf({ n: "Int64" }, ["1"]));
    expect(text).toBe(`${HEAD}expected:\n  columns: {n: Int64}\n  rows:\n    - [1]\ncompare: {columns: listed}\n`);
  },
);

test("bad cells and short rows are mended", () => {
  const output = tableOf({ user_id: "String", total: "Float64" }, ["u1", null], ["u2", null]);
  const text = accept(SAMPLE.replace("1.0]", "oops]").replace(", 0.3]", "]"), output);
  expect(text).toContain("    - [u1, null]  # one purchase\n    - [u2, null]  # 0.1 + 0.2\n");
});

test("an expected table in a file is rewritten in that file", () => {
  const text = "view: v\nexpected:\n  file: out.csv\n  columns: {n: Int64}\n";
  const file = caseFile(text, { "cases/out.csv": "n\n1\n" });
  expect(filesAfter(acceptOutput(file, tableOf({ n: "Int64" }, ["2"])))).toEqual([text, { "cases/out.csv": "n\n2\n" }]);
});

test("a file that is an input too is left alone", () => {
  const files = { "cases/t.csv": "n\n1\n" };
  const output = tableOf({ n: "Int64" }, ["2"]);
  const edited = acceptOutput(
    caseFile("view: v\ninputs:\n  t: {file: t.csv}\nexpected: {file: ./t.csv}\n", files),
    output,
  );
  expect(edited.dataFile).toBeUndefined();
  expect(caseOf(edited.text, files).expected?.table).toEqual(output);
});

test("two output columns of one name are refused", () => {
  const twice = { ...OUTPUT, columns: [OUTPUT.columns[0], { ...OUTPUT.columns[0] }] };
  expect(() => accept(SAMPLE, twice)).toThrow('two columns named "total"');
});

test("any output reads back as itself, and passes whatever was expected before", () => {
  const check = fc.property(anyTable, anyTable, (first, second) => {
    const text = accept(HEAD, first);
    expect(caseOf(text).expected?.table).toEqual(first);
    const again = accept(text, second);
    expect(again.startsWith(HEAD)).toBe(true);
    expect(compareTables(caseOf(again).expected?.table ?? first, second).equal).toBe(true);
  });
  fc.assert(check, { seed: 11, numRuns: 100 });
});
