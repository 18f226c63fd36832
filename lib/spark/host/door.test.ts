import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import type { DuckDB } from "@/lib/kernel/duckdb/duckdb";
import { openTestDatabase } from "@/lib/kernel/duckdb/for-tests";
import { tableFromRows, type Value } from "@/lib/table/table";
import { badValue } from "../errors";
import { identifier, sql } from "../sql";
import { literal, typed } from "../typed";
import * as T from "../types/type";
import { onHost, openDoor } from "./door";

let database: DuckDB;
beforeAll(async () => {
  database = await openTestDatabase();
  openDoor(database);
});

const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(..."a '\"\\,=:[]{}()%+\n\0é😀") }),
  fc.constantFrom("NULL", "null", ""),
);
const SCALARS: [T.Type, fc.Arbitrary<Value>][] = [
  [T.STRING, text],
  [T.BOOLEAN, fc.boolean()],
  [T.INT, fc.integer()],
  [T.BIGINT, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  [T.FLOAT, fc.float()],
  [T.DOUBLE, fc.double()],
  [T.decimal(38, 38), fc.bigInt(1n - 10n ** 38n, 10n ** 38n - 1n)],
  [T.DATE, fc.integer({ min: -1_000_000, max: 4_000_000 })],
  [T.TIMESTAMP, fc.bigInt(-(10n ** 17n), 10n ** 18n)],
  [T.BINARY, fc.uint8Array()],
];

function nested([type, values]: [T.Type, fc.Arbitrary<Value>]): [T.Type, fc.Arbitrary<Value>][] {
  const item = fc.option(values);
  const struct = T.structOf([
    { name: "it's", type },
    { name: "", type: T.STRING },
  ]);
  return [
    [T.arrayOf(type), fc.array(item, { maxLength: 3 })],
    [T.mapOf(T.STRING, type), fc.uniqueArray(fc.tuple(text, item), { selector: ([key]) => key, maxLength: 3 })],
    [struct, fc.tuple(item, fc.option(text))],
  ];
}

const TYPES = [
  ...SCALARS,
  ...SCALARS.flatMap(nested),
  ...SCALARS.slice(0, 1).flatMap(nested).flatMap(nested).flatMap(nested),
];

test.each(TYPES.map(([type, values]) => ({ name: T.printType(type), type, values })))(
  "a $name reaches the host and comes back unchanged",
  ({ type, values }) => {
    const given = fc.sample(fc.option(values), { seed: 1, numRuns: 150 });
    const fields = [{ name: "v", type: T.storageOf(type) }];
    const { name } = database.load(
      tableFromRows(
        fields,
        given.map((value) => [value]),
      ),
    );
    const seen: Value[] = [];
    const echo = onHost("echo", [typed(type, sql`v`)], type, (value: Value) => seen[seen.push(value) - 1]);
    expect(database.query(sql`SELECT ${echo} FROM ${identifier(name)}`, fields).columns[0]?.values).toEqual(given);
    expect(seen).toEqual(given.filter((value) => value !== null));
  },
);

test("what a host function throws is thrown by the query, and only if a row reaches it", () => {
  const error = badValue("No.");
  const fails = onHost("fails", [literal(1, T.INT)], T.INT, () => {
    throw error;
  });
  const run = (rows: number) =>
    database.query(sql`SELECT CASE WHEN range > 0 THEN ${fails} END FROM range(${rows})`, [
      { name: "v", type: { kind: "int32" } },
    ]);
  expect(run(1).rowCount).toBe(1);
  expect(() => run(2)).toThrow(error);
});
