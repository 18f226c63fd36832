import { expect, test } from "vitest";
import { demandsOfSql } from "./demands";
import { queryOf } from "./for-tests";

function comparisons(sql) {
  return demandsOfSql(queryOf(sql)).comparisons.map(({ column, operator, value }) => `${column} ${operator} ${value}`);
}

test.each([
  ["t.amount > -3", ["amount > -3"]],
  ["10 <= amount", ["amount >= 10"]],
  ["a - 3 > b", []],
  ["lower(t.`kind`) = 'it''s'", ["kind = it's"]],
  ["a BETWEEN 1 AND 2.5", ["a >= 1", "a <= 2.5"]],
  ["a NOT IN ('x', 'y')", ["a <> x", "a <> y"]],
  ["a LIKE 'web%'", ["a = web"]],
  ["CASE a WHEN 'x' THEN 1 END", ["a = x"]],
  ["a IN (SELECT 1 FROM u)", []],
  ["length(a) > 3", []],
  ["a >= '{context.start_time}'", []],
])("%s tests %j", (sql, found) => expect(comparisons(sql)).toEqual(found));

test("a test in WHERE is a filter, and one in the select list is not", () => {
  const { comparisons } = demandsOfSql(queryOf("SELECT a > 1 FROM t WHERE (b > 2)"));
  expect(comparisons.map(({ text, isFilter }) => [text, isFilter])).toEqual([
    ["a > 1", false],
    ["b > 2", true],
  ]);
});

test("joins tie columns together, and arithmetic makes them numbers", () => {
  const demands = demandsOfSql(queryOf("SELECT p.a * b, SUM(c), d, e - INTERVAL 1 DAY FROM p JOIN s ON p.shop = s.id"));
  expect(demands).toMatchObject({ joinedColumns: [["shop", "id"]], numericColumns: ["a", "b", "c"] });
});
