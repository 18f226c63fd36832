import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { QueryError } from "@/lib/sql/database";
import { quoteText } from "@/lib/sql/spelling";
import { FLOAT64, INT32, INT64, STRING } from "@/lib/table/data-type";
import { anyTable, tableOf } from "@/lib/table/for-tests";
import { fieldsOf, rowsOf, tableFromRows } from "@/lib/table/table";
import { openTestDatabase } from "./for-tests";

const database = await openTestDatabase();

test("any table comes back as it was loaded", () => {
  fc.assert(
    fc.property(anyTable, (table) => {
      expect(database.read(database.load(table))).toEqual(table);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a table of many batches keeps its order", () => {
  const rows = Array.from({ length: 10_000 }, (_, index) => [index % 7 ? `é${index}` : null, BigInt(index)]);
  const fields = [
    { name: "text", type: STRING },
    { name: "index", type: INT64 },
  ];
  expect(rowsOf(database.read(database.load(tableFromRows(fields, rows))))).toEqual(rows);
});

test("names may repeat, differ only in case, or be empty", () => {
  const table = tableFromRows(
    ["a", "A", "a", "", 'x"y'].map((name) => ({ name, type: INT32 })),
    [[1, 2, 3, 4, 5]],
  );
  expect(database.read(database.load(table))).toEqual(table);
});

test("a table with no columns keeps its row count", () => {
  expect(database.read(database.load({ columns: [], rowCount: 3 }))).toEqual({ columns: [], rowCount: 3 });
});

test("decimals come back as typed, inside lists too", () => {
  const decimal = { kind: "decimal", precision: 4, scale: 2 };
  const table = database.query("SELECT 19.99, -0.05::DECIMAL(4, 2), [2.5::DECIMAL(4, 2)]", [
    { name: "price", type: decimal },
    { name: "refund", type: decimal },
    { name: "list", type: { kind: "array", element: decimal } },
  ]);
  expect(rowsOf(table)).toEqual([[1999n, -5n, [250n]]]);
});

test.each(["America/Los_Angeles", "Asia/Kolkata"])("time arithmetic is in UTC on a machine in %s", (zone) => {
  vi.stubEnv("TZ", zone);
  onTestFinished(() => vi.unstubAllEnvs());
  const expected = tableOf({ month: "Timestamp", next: "Timestamp" }, ["2024-03-01T00:00:00Z", "2024-02-29T12:00:00Z"]);
  const month = "date_trunc('month', TIMESTAMP '2024-03-01 00:30:00')::TIMESTAMP";
  const next = "TIMESTAMP '2024-02-28 12:00:00' + INTERVAL 1 DAY";
  expect(database.query(`SELECT ${month}, ${next}`, fieldsOf(expected))).toEqual(expected);
});

test("a column of another type than promised is an error, not a wrong value", () => {
  expect(() => database.query("SELECT 1", [{ name: "x", type: FLOAT64 }])).toThrow(/was to be Float64/);
});

test("any text stays text in SQL", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom("'", '"', "\\", "\0", ";", "-", "é", "\n") }), (text) => {
      expect(rowsOf(database.query(`SELECT ${quoteText(text)}`, [{ name: "text", type: STRING }]))).toEqual([[text]]);
    }),
    { seed: 1 },
  );
});

test("a query that needs an extension fails without a download", () => {
  expect(() => database.query("SELECT json_valid('1')", [])).toThrow(QueryError);
});
