import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY } from "@/lib/model/time";
import { parseType } from "@/lib/table/parse-type";
import { tableFromRows } from "@/lib/table/table";
import { tamperings } from "./later-rows";
import { instantsOf, timedInputs } from "./stamps";

function inputsOf(types, rows) {
  const fields = Object.entries(types).map(([name, type]) => ({ name, type: parseType(type) }));
  const inputs = new Map([["rows", { table: tableFromRows(fields, rows) }]]);
  return timedInputs({ inputs }, { sources: new Map([["rows", { timeColumn: "ts" }]]) });
}

const NOON = 1_709_294_400_000_000n; // 1 March 2024
const instant = fc.oneof(
  fc.bigInt(NOON - 3n * DAY, NOON + 3n * DAY),
  fc.bigInt(-1n, 1n).map((step) => NOON + DAY / 2n + step),
);

test.each(["Timestamp", "Date"])("only what is after the event is touched or made up, by a %s", (type) => {
  fc.assert(
    fc.property(fc.array(fc.option(instant)), instant, (times, moment) => {
      const rows = times.map((time) => [1, time !== null && type === "Date" ? Number(time / DAY) : time]);
      const inputs = inputsOf({ n: "Int32", ts: type }, rows);
      const edits = tamperings(inputs, moment, []).flatMap((way) => way.edits);
      const values = edits.map((edit) => (edit.kind === "add" ? edit.values : rows[edit.index])[1]);
      expect(instantsOf({ values }).filter((stamp) => stamp === null || stamp <= moment)).toEqual([]);
      expect(edits.length > 0).toBe(times.some((time) => time !== null));
    }),
    { seed: 1 },
  );
});

test("an outlier leaves keys alone, and stays inside its type", () => {
  const types = { id: "Int64", small: "Int8", price: "Decimal(2, 1)", n: "Int64", ok: "Bool", ts: "Timestamp" };
  const [, changed] = tamperings(inputsOf(types, [[5n, 125, 95n, 3n, true, NOON]]), 0n, ["id"]);
  expect(changed.edits[0].values).toEqual([5n, 125, 95n, 10n, false, NOON]);
});

test.each([
  ["String", "2024-03-01"],
  ["Int32", 20240301],
  ["Int64", 1_709_294_400n],
  ["Float64", 1_709_294_400_000],
])("a row that repeats its time as a %s is not copied", (type, value) => {
  expect(tamperings(inputsOf({ echo: type, ts: "Timestamp" }, [[value, NOON]]), NOON, [])).toEqual([]);
});
