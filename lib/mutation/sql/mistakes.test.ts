import fc from "fast-check";
import { expect, test } from "vitest";
import { queryOf } from "./for-tests";
import { mistakesInSql } from "./mistakes";

function mutated(sql, kind, role) {
  return mistakesInSql(queryOf(sql, role), sql)
    .filter((each) => kind === undefined || each.kind === kind)
    .map(({ start, end, text }) => sql.slice(0, start) + text + sql.slice(end));
}

test("each part of a filter is dropped alone, and the AND of a BETWEEN divides nothing", () => {
  expect(mutated("SELECT a FROM t WHERE a BETWEEN x AND y AND (b OR c) GROUP BY a HAVING f(a, b)", "filter")).toEqual([
    "SELECT a FROM t WHERE (TRUE OR a BETWEEN x AND y) AND (b OR c) GROUP BY a HAVING f(a, b)",
    "SELECT a FROM t WHERE a BETWEEN x AND y AND (TRUE OR (b OR c)) GROUP BY a HAVING f(a, b)",
    "SELECT a FROM t WHERE a BETWEEN x AND y AND (b OR c) GROUP BY a HAVING (TRUE OR f(a, b))",
  ]);
});

test.each([
  ["FROM (SELECT a FROM t WHERE b) x", "FROM (SELECT a FROM t WHERE (TRUE OR b)) x"],
  ["FROM t WHERE a OR b AND c ORDER BY a", "FROM t WHERE (TRUE OR a OR b AND c) ORDER BY a"],
  ["FROM t WHERE a IS DISTINCT FROM b", "FROM t WHERE (TRUE OR a IS DISTINCT FROM b)"],
  ["FROM t WHERE left(a, b) -- AND c", "FROM t WHERE (TRUE OR left(a, b)) -- AND c"],
  ["FROM t WHERE CASE WHEN a AND b THEN c END", "FROM t WHERE (TRUE OR CASE WHEN a AND b THEN c END)"],
  ["FROM t WHERE 1=1 AND {more}", "FROM t WHERE 1=1 AND (TRUE OR {more})"],
])("the filter of %s ends where it should", (sql, dropped) => {
  expect(mutated(sql, "filter")).toEqual([dropped]);
});

test.each(["FROM t WHERE a > ", "FROM t WHERE a IN (", "FROM t WHERE a = 'b"])(
  "a filter that goes on in another string is left whole: %s",
  (sql) => expect(mutated(sql, "filter")).toEqual([]),
);

test("a comparison takes in or leaves out its edge", () => {
  expect(mutated("a < b, a >= b, a <> b", "comparison")).toEqual([
    "a <= b, a >= b, a <> b",
    "a < b, a > b, a <> b",
    "a < b, a >= b, a = b",
  ]);
  expect(mutated("a != b", "comparison", "pandasFilter")).toEqual(["a == b"]);
});

test("a number moves in its last digit, and a compared text gains a letter", () => {
  expect(mutated("a * 0.25, b = 'x''y', c IN (9)", "constant")).toEqual([
    "a * 0.26, b = 'x''y', c IN (9)",
    "a * 0.25, b = 'x''yx', c IN (9)",
    "a * 0.25, b = 'x''y', c IN (10)",
  ]);
});

test.each([
  "SELECT *, t.*, COUNT(*), COUNT(1) FROM t GROUP BY 1, 2 ORDER BY 1",
  "SELECT CAST(a AS DECIMAL(10, 2)), CAST(b AS MAP<STRING, ARRAY<INT>>) FROM t",
  "SELECT TO_TIMESTAMP('{context.end_time}') - INTERVAL 1 MICROSECOND FROM t2",
  "SELECT date_format(a, 'yyyy') /* a < 1 */ FROM t -- WHERE a > 2",
  "SELECT transform(a, x -> x) FROM t CROSS JOIN u",
])("what is no mistake to make is left alone: %s", (sql) => expect(mutated(sql)).toEqual([]));

test("a join changes its type, and loses each of several keys", () => {
  expect(mutated("FROM a JOIN b ON a.x = b.x LEFT OUTER JOIN c ON a.x = c.x AND a.y = c.y")).toEqual([
    "FROM a LEFT JOIN b ON a.x = b.x LEFT OUTER JOIN c ON a.x = c.x AND a.y = c.y",
    "FROM a JOIN b ON a.x = b.x INNER JOIN c ON a.x = c.x AND a.y = c.y",
    "FROM a JOIN b ON a.x = b.x LEFT OUTER JOIN c ON (TRUE OR a.x = c.x) AND a.y = c.y",
    "FROM a JOIN b ON a.x = b.x LEFT OUTER JOIN c ON a.x = c.x AND (TRUE OR a.y = c.y)",
  ]);
});

test("a branch is never taken, unless its WHEN has a value and no condition", () => {
  expect(mutated("CASE WHEN a OR b THEN c END, CASE d WHEN e THEN f END", "branch")).toEqual([
    "CASE WHEN (FALSE AND (a OR b)) THEN c END, CASE d WHEN e THEN f END",
  ]);
});

test("a mistake is described by the code around it", () => {
  const sql = "SELECT SUM(DISTINCT a) FROM t WHERE lower(b)\n   <= c";
  expect(mistakesInSql(queryOf(sql), sql).map(({ description }) => description)).toEqual([
    "`MAX` in place of `SUM` in `SUM(DISTINCT a)`",
    "`DISTINCT` is left out",
    "the filter `lower(b) <= c` is dropped",
    "`<` in place of `<=` in `lower(b) <= c`",
  ]);
});

test("any text at all gives edits that lie inside it and change it", () => {
  const words = "SELECT WHERE AND OR CASE WHEN THEN END ON JOIN LEFT SUM DESC ( ) < = - * 1 0.5 'a' ' a {b} -- \n";
  const texts = fc.array(fc.constantFrom(...words.split(" ")), { maxLength: 25 }).map((each) => each.join(" "));
  const property = fc.property(texts, (sql) =>
    mistakesInSql(queryOf(sql), sql).every(
      ({ start, end, text }) => start < end && end <= sql.length && text !== sql.slice(start, end),
    ),
  );
  fc.assert(property, { seed: 8, numRuns: 2000 });
});
