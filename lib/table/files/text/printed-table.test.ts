import fc from "fast-check";
import { expect, test } from "vitest";
import { INT64, STRING } from "../../data-type";
import { SEED } from "../../for-tests";
import { bare } from "../../literal";
import { textOf } from "../records";
import { printedRow, printTable } from "./printed-table";

const fields = [
  { name: "who", type: STRING },
  { name: "n", type: INT64 },
];
const anyRow = fc.tuple(fc.constantFrom("ana", "zoë", 'a,"b"\n}', "=1", "\uFEFF"), fc.constantFrom("1", "20", "x"));
const print = (printing, rows, old?) =>
  printTable(printing, rows.length, (at) => (typeof rows[at] === "number" ? rows[at] : rows[at].map(bare)), old);

test.each(["csv", "json", "jsonl"])("in %s, rows that are taken over give what printing them anew would", (format) => {
  const edits = fc.array(fc.oneof(anyRow, fc.nat()));
  const check = fc.property(fc.array(anyRow, { minLength: 1 }), edits, fc.boolean(), (rows, picks, isMarked) => {
    const printing = { format, dialect: { isMarked }, fields };
    const edited = picks.map((pick) => (typeof pick === "number" ? pick % rows.length : pick));
    const whole = edited.map((row) => (typeof row === "number" ? rows[row] : row));
    const table = print(printing, edited, print(printing, rows));
    expect(table).toEqual(print(printing, whole));
    expect(whole.map((_, at) => printedRow(table, at).map(textOf))).toEqual(whole);
    expect([...table.faultyRows]).toEqual(whole.flatMap(([, n], at) => (n === "x" ? [at] : [])));
  });
  fc.assert(check, SEED);
});
