import { invalid } from "../errors";
import { firstMatch, groupOf, matches, replaceMatches, split } from "../java/regex";
import { sql } from "../sql";
import * as T from "../types/type";
import { type Definition, type Functions, hosted, inSql, nullable, printed } from "./definition";
import { constant, maybe, optional } from "./parameters";

function like(ignoresCase: boolean): Definition {
  return inSql([T.STRING, T.STRING, maybe(constant(T.STRING))], T.BOOLEAN, (text, pattern, given) => {
    const escaper = given?.value ?? "\\";
    const pieces =
      typeof pattern.value === "string" ? pattern.value.replaceAll(escaper + escaper, "").split(escaper) : [];
    if (escaper.length !== 1 || pieces.slice(1).some((piece) => !/^[%_]/.test(piece))) {
      throw invalid(
        "INVALID_FORMAT",
        `In the LIKE pattern "${pattern.value}", ${escaper} must come before %, _ or itself. Double it.`,
      );
    }
    return sql`(${text} ${ignoresCase ? sql`ILIKE` : sql`LIKE`} ${pattern} ESCAPE ${given ?? sql`'\\'`})`;
  });
}

const finds = hosted([T.STRING, T.STRING], T.BOOLEAN, (text, pattern) => firstMatch(text, pattern) !== undefined);

export const PATTERNS: Functions = {
  like: printed(([text, pattern]) => `${text} LIKE ${pattern}`, like(false)),
  ilike: like(true),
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
