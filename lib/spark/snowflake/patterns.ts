import { badValue, refusal } from "../errors";
import type { Functions } from "../functions/definition";
import { maybe } from "../functions/parameters";
import * as T from "../types/type";
import { INTEGER, TEXT } from "./coercion";
import { computed } from "./strings";

// Snowflake's regular expressions are POSIX's, with Perl's \d, \s, \w and \b.

const SPACES = "\\t\\n\\f\\r ";
const CLASSES: Record<string, string> = {
  "[:alpha:]": "A-Za-z",
  "[:alnum:]": "A-Za-z0-9",
  "[:digit:]": "0-9",
  "[:lower:]": "a-z",
  "[:upper:]": "A-Z",
  "[:space:]": `${SPACES}\\v`,
  "\\d": "0-9",
  "\\w": "A-Za-z0-9_",
  "\\s": SPACES,
};

const TOKEN = /\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\\.|\{\d+(?:,\d*)?\}|./gsu;
const QUANTIFIER = /^[*+?]$|^\{\d/;

const exactly = (character: string) => `\\u{${character.codePointAt(0)?.toString(16)}}`;

/** In JavaScript's spelling. Gives nothing for a token that is not known to mean the same there. */
function translate(token: string, dot: string): string | undefined {
  if (token === ".") return dot;
  if (QUANTIFIER.test(token) || /^[()|^$]$|^\\[bB]$/.test(token)) return token;
  if (/^\\[DSW]$/.test(token)) return `[^${CLASSES[token.toLowerCase()]}]`;
  if (token === "[" || token === "\\") return undefined;
  const [, negation = "", inside] = /^\[(\^?)(.+)\]$/su.exec(token) ?? [];
  const members = (inside?.match(/\[:\w+:\]|\\.|./gsu) ?? [token]).map((member) => {
    if (member in CLASSES) return CLASSES[member];
    if (member === "-" || /^\\[nrt]$/.test(member)) return member;
    return /^\[:|^\\\w/.test(member) ? undefined : exactly(member.replace(/^\\/, ""));
  });
  return members.includes(undefined) ? undefined : `[${negation}${members.join("")}]`;
}

function compile(pattern: string, parameters: string, extent: "whole" | "part"): RegExp {
  const refuse = (why: string) => refusal(`The pattern '${pattern}'`, why);
  if (/[^cise]/.test(parameters)) throw refusal(`The parameter '${parameters}'`, "Use c, i, s or e.");
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  const parts = tokens.map((token) => translate(token, parameters.includes("s") ? "[^]" : "[^\\n]"));
  const isRepeated = (before: RegExp) =>
    tokens.some((token, at) => QUANTIFIER.test(token) && before.test(tokens[at - 1] ?? ""));
  if (parts.includes(undefined) || isRepeated(QUANTIFIER) || isRepeated(/^\($/))
    throw refuse("Keep to POSIX's syntax.");
  // POSIX takes the longest of the matches at a place, and JavaScript the first that it finds.
  if (extent === "part" && (tokens.includes("|") || isRepeated(/^\)$/)))
    throw refuse("With | or a repeated group, it can match in several ways. Use one call for each.");
  const flags = parameters.lastIndexOf("i") > parameters.lastIndexOf("c") ? "gui" : "gu";
  try {
    const found = new RegExp(parts.join(""), flags);
    return extent === "whole" ? new RegExp(`^(?:${found.source})$`, flags) : found;
  } catch {
    throw badValue(`'${pattern}' is no regular expression. Check its brackets.`);
  }
}

function matchesOf(text: string, pattern: string, start: bigint, parameters: string): RegExpExecArray[] {
  if (start !== 1n) throw refusal(`A match from position ${start}`, "Cut the text with SUBSTR first.");
  const found = [...text.matchAll(compile(pattern, parameters, "part"))];
  if (found.every(([matched]) => matched)) return found;
  throw refusal(`A match of no characters, by '${pattern}',`, "Use + in place of *.");
}

const like = computed([TEXT, TEXT, maybe(TEXT)], T.BOOLEAN, (text, pattern, parameters = "") =>
  compile(pattern, parameters, "whole").test(text),
);

export const PATTERNS: Functions = {
  regexp_like: like,
  rlike: like,
  regexp_count: computed(
    [TEXT, TEXT, maybe(INTEGER), maybe(TEXT)],
    T.BIGINT,
    (text, pattern, start = 1n, parameters = "") => BigInt(matchesOf(text, pattern, start, parameters).length),
  ),
  regexp_substr: computed(
    [TEXT, TEXT, maybe(INTEGER), maybe(INTEGER), maybe(TEXT), maybe(INTEGER)],
    T.STRING,
    (text, pattern, start = 1n, occurrence = 1n, parameters = "", group = undefined) => {
      if (occurrence < 1n) throw badValue(`There is no occurrence ${occurrence}. Count from 1.`);
      const match = matchesOf(text, pattern, start, parameters)[Number(occurrence) - 1];
      return match?.[Number(group ?? (parameters.includes("e") && match.length > 1))] ?? null;
    },
  ),
  regexp_replace: computed(
    [TEXT, TEXT, maybe(TEXT), maybe(INTEGER), maybe(INTEGER), maybe(TEXT)],
    T.STRING,
    (text, pattern, replacement = "", start = 1n, occurrence = 0n, parameters = "") =>
      matchesOf(text, pattern, start, parameters)
        .filter((_, at) => occurrence === 0n || BigInt(at + 1) === occurrence)
        .reduceRight((result, match) => {
          const filled = replacement.replace(/\\(.?)/gs, (written, next: string) => {
            const meant = next === "\\" ? next : /\d/.test(next) ? match[Number(next)] : undefined;
            if (meant === undefined) throw badValue(`${written} names no group of '${pattern}'. Double the backslash.`);
            return meant;
          });
          return result.slice(0, match.index) + filled + result.slice(match.index + match[0].length);
        }, text),
  ),
};
