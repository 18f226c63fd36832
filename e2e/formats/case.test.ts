import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { caseOf } from "@/lib/case/for-tests";

const MARCH_2 = BigInt(Date.UTC(2024, 2, 2)) * 1000n;

const valuesOf = ({ table }) => Object.fromEntries(table.columns.map(({ name, values }) => [name, values]));

test("a case file of format 1 is read", () => {
  const text = readFileSync(join(import.meta.dirname, "case-1.yaml"), "utf8");
  const read = caseOf(text, { "cases/events.csv": "user_id\nu1\n" });
  expect(read).toMatchObject({
    subject: "user_spend",
    method: "events",
    now: MARCH_2 + 3n * 86_400_000_000n,
    context: { secrets: { api_key: "mock" } },
    compare: { ordered: true, columns: "listed", relative: 0.001, absolute: 0.5 },
  });
  expect(valuesOf(read.inputs.get("transactions"))).toEqual({
    user_id: ["007", "null"],
    amount: [1, Number.NaN],
    count: [9007199254740993n, null],
    timestamp: [MARCH_2 - 1n, MARCH_2],
  });
  expect(valuesOf(read.events)).toEqual({ user_id: ["u1"] });
  expect(valuesOf(read.expected)).toEqual({ user_id: ["no"], total: [1.5] });
});
