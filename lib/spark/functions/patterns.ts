import { invalid } from "../errors";
import { firstMatch, groupOf, matches, replaceMatches, split } from "../java/regex";
import { joined, type Sql, sql } from "../sql";
import type { Typed } from "../typed";
import * as T from "../types/type";
import { type Definition, type Functions, hosted, inSql, internal, nullable, printed } from "./definition";
import { constant, many, maybe, optional } from "./parameters";

function likeSql(keyword: Sql, text: Typed, pattern: Typed, given?: Typed & { value: string | null }): Sql {
  const escaper = given?.value ?? "\\";
  const pieces =
    typeof pattern.value === "string" ? pattern.value.replaceAll(escaper + escaper, "").split(escaper) : [];
  if (escaper.length !== 1 || pieces.slice(1).some((piece) => !/^[%_]/.test(piece))) {
    throw invalid(
      "INVALID_FORMAT",
      `In the LIKE pattern "${pattern.value}", ${escaper} must come before %, _ or itself. Double it.`,
    );
  }
  return sql`(${text} ${keyword} ${pattern} ESCAPE ${given ?? sql`'\\'`})`;
}

function like(keyword: Sql): Definition {
  return inSql([T.STRING, T.STRING, maybe(constant(T.STRING))], T.BOOLEAN, (...args) => likeSql(keyword, ...args));
}

function likeSeveral(keyword: Sql, connective: Sql): Definition {
  const definition = inSql([T.STRING, many(T.STRING)], T.BOOLEAN, (text, patterns) => {
    const tests = patterns.map((pattern) => likeSql(keyword, text, pattern));
    return sql`(${joined(tests, connective)})`;
  });
  return internal(printed(([text], name) => `${name.replaceAll(" ", "")}(${text})`, nullable(definition)));
}

const finds = hosted([T.STRING, T.STRING], T.BOOLEAN, (text, pattern) => firstMatch(text, pattern) !== undefined);

export const PATTERNS: Functions = {
  like: printed(([text, pattern]) => `${text} LIKE ${pattern}`, like(sql`LIKE`)),
  ilike: like(sql`ILIKE`),
  "like any": likeSeveral(sql`LIKE`, sql` OR `),
  "like all": likeSeveral(sql`LIKE`, sql` AND `),
  "not like any": likeSeveral(sql`NOT LIKE`, sql` OR `),
  "not like all": likeSeveral(sql`NOT LIKE`, sql` AND `),
  rlike: printed("RLIKE", finds),
  regexp: printed("REGEXP", finds),
  regexp_like: printed("REGEXP_LIKE", finds),
  regexp_count: hosted([T.STRING, T.STRING], T.INT, (text, pattern) => matches(text, pattern).length),
  regexp_extract: hosted([T.STRING, T.STRING, optional(T.INT, 1)], T.STRING, (text, pattern, group) => {
    const match = firstMatch(text, pattern);
    return match ? groupOf(match, group) : "";
  }),
  regexp_extract_all: hosted([T.STRING, T.STRING, optional(T.INT, 1)], T.arrayOf(T.STRING), (text, pattern, group) =>
    matches(text, pattern).map((match) => groupOf(match, group)),
  ),
  regexp_instr: hosted(
    [T.STRING, T.STRING, optional(T.INT, 0)],
    T.INT,
    (text, pattern) => (firstMatch(text, pattern)?.index ?? -1) + 1,
  ),
  regexp_substr: nullable(
    hosted([T.STRING, T.STRING], T.STRING, (text, pattern) => firstMatch(text, pattern)?.[0] || undefined),
  ),
  regexp_replace: hosted(
    [T.STRING, T.STRING, T.STRING, optional(T.INT, 1)],
    T.STRING,
    (text, pattern, replacement, from) =>
      from > 1 && from > text.length
        ? text
        : text.slice(0, from - 1) + replaceMatches(text.slice(from - 1), pattern, replacement),
  ),
  split: hosted([T.STRING, T.STRING, optional(T.INT, -1)], T.arrayOf(T.STRING, false), split),
};
