import { PGlite } from "@electric-sql/pglite";
import { afterAll, beforeEach, expect, test } from "vitest";
import { TRANSACTION_OPTIONS } from "./database";
import { PrismaClient } from "./generated/client";
import { migrate } from "./migrations";
import { pgliteAdapter } from "./pglite-adapter";

const pglite = await PGlite.create();
beforeEach(() => pglite.exec("DROP SCHEMA public CASCADE; CREATE SCHEMA public").then(() => {}));
afterAll(() => pglite.close());

const first = { name: "1_first", sql: "CREATE TABLE t (n int); INSERT INTO t VALUES (1)" };
const second = { name: "2_second", sql: "INSERT INTO t VALUES (2)" };
const apply = (...migrations) => pglite.transaction((session) => migrate(session, migrations));
const numbers = async () => (await pglite.query("SELECT n FROM t ORDER BY n")).rows.map(({ n }) => n);

test("each migration is applied once", async () => {
  await apply(first);
  await apply(first, second);
  await apply(first, second);
  expect(await numbers()).toEqual([1, 2]);
});

test("an upgrade that fails leaves the database to the release that had it", async () => {
  await apply(first);
  await expect(apply(first, second, { name: "3_broken", sql: "nonsense" })).rejects.toThrow("syntax");
  await apply(first);
  expect(await numbers()).toEqual([1]);
});

test("a database from a newer release is refused", async () => {
  await apply(first, second);
  await expect(apply(first)).rejects.toThrow("newer release of Viewproof: it has the migration 2_second");
});

test("a transaction on PGlite that fails, even as it commits, says so and keeps nothing", async () => {
  const prisma = new PrismaClient({ adapter: pgliteAdapter(pglite), transactionOptions: TRANSACTION_OPTIONS });
  await pglite.exec("CREATE TABLE t (n int UNIQUE DEFERRABLE INITIALLY DEFERRED)");
  const insert = (n, then = () => {}) =>
    prisma.$transaction((client) => client.$executeRaw`INSERT INTO t VALUES (${n})`.then(then));
  await insert(1);
  await expect(insert(1)).rejects.toThrow("duplicate key");
  await expect(insert(2, () => Promise.reject(new Error("second thoughts")))).rejects.toThrow("second thoughts");
  await insert(3);
  expect(await numbers()).toEqual([1, 3]);
});
