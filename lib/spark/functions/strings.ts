import { distance } from "fastest-levenshtein";
import { cast, unify } from "../casts/cast";
import { badValue, mismatch, refusal } from "../errors";
import { onHost, onHostWithNulls } from "../host/door";
import { joined, lambda, type Sql, sql, word } from "../sql";
import { type Typed, typed } from "../typed";
import * as T from "../types/type";
import { type Definition, define, type Functions, hosted, inSql, nullable, printed } from "./definition";
import { ANY, exactly, many, maybe, oneOf, optional, TEXT_OR_BYTES } from "./parameters";

const { STRING, INT, BOOLEAN } = T;
const LONGEST = 2 ** 31 - 1;

/** Places count from 1, or from the end if negative. 0 is taken as 1. */
function section<Items extends { length: number; slice(start: number, end: number): Items }>(
  items: Items,
  place: number,
  length: number,
): Items {
  const start = place > 0 ? place - 1 : place < 0 ? items.length + place : 0;
  return items.slice(Math.max(start, 0), Math.max(start + length, 0));
}

function cut(value: string | Uint8Array, place: number, length: number): string | Uint8Array {
  return typeof value === "string" ? section([...value], place, length).join("") : section(value, place, length);
}

const substring = define([TEXT_OR_BYTES, INT, optional(INT, LONGEST)], (text, place, length) => {
  const isPlain = text.type.kind === "string" && Number(place.value) > 0 && Number(length.value) > 0;
  return isPlain
    ? { type: STRING, sql: sql`substring(${text}, ${place}, ${length})` }
    : onHost("substring", [text, place, length], text.type, cut);
});

function padding(join: (text: string, filler: string) => string): Definition {
  return hosted([TEXT, INT, optional(STRING, " ")], STRING, (text, length, pad) => {
    const [characters, pads] = [[...text], [...pad]];
    if (characters.length >= length || pad === "") return characters.slice(0, Math.max(length, 0)).join("");
    return join(
      text,
      Array.from({ length: length - characters.length }, (_, index) => pads[index % pads.length]).join(""),
    );
  });
}

/** For functions that Spark has for bytes too, and we do not. */
const TEXT = oneOf<T.Type, string>("a string", (type) => {
  if (type.kind === "binary") throw refusal("This function of a binary value", "Cast it to a string.");
  return !T.isNested(type) && STRING;
});

/** With two arguments, the characters to trim come first. */
function trimming(name: "trim" | "ltrim" | "rtrim", side: string): Definition {
  return printed(
    ([first, second]) => (second === undefined ? `${name}(${first})` : `TRIM(${side} ${first} FROM ${second})`),
    inSql(
      [STRING, maybe(STRING)],
      STRING,
      (first, second) => sql`${word(name)}(${second ?? first}, ${second ? first : sql`' '`})`,
    ),
  );
}

function locate(sought: string, text: string, from: number): number {
  if (from < 1 || sought === "") return from < 1 ? 0 : 1;
  const skipped = [...text].slice(0, from - 1).join("").length;
  const index = text.indexOf(sought, skipped);
  return index < 0 ? 0 : [...text.slice(0, index)].length + 1;
}

const locating = define([STRING, STRING, optional(INT, 1)], (...args) => ({
  ...onHostWithNulls("locate", args, INT, (sought: string | null, text: string | null, from: number | null) => {
    if (from === null) return 0;
    return sought === null || text === null ? null : locate(sought, text, from);
  }),
  nullable: args[0].nullable || args[1].nullable,
}));

/** The library counts UTF-16 units, so each character is first given one of its own. */
function editDistance(a: string, b: string): number {
  const codes = new Map([...new Set(a + b)].map((character, index) => [character, String.fromCharCode(index)]));
  const recode = (text: string) => [...text].map((character) => codes.get(character)).join("");
  return distance(recode(a), recode(b));
}

function editsUpTo(a: string | null, b: string | null, most: number | null = Infinity): number | null {
  if (a === null || b === null) return null;
  if (most === null) throw refusal("levenshtein with a threshold of NULL", "Give it a number, with coalesce.");
  const edits = editDistance(a, b);
  return edits > most ? -1 : edits;
}

function soundex(text: string): string {
  const codeOf = (character: string) =>
    /[A-Z]/.test(character) ? "01230127022455012623017202"[character.charCodeAt(0) - 65] : "0";
  const [first = "", ...rest] = text.replace(/[a-z]/g, (letter) => letter.toUpperCase());
  if (!/[A-Z]/.test(first)) return text;
  const codes = [first, ...rest].map(codeOf).filter((code, index) => code !== "7" || index === 0);
  return (first + codes.filter((code, index) => index > 0 && code !== "0" && code !== codes[index - 1]).join(""))
    .padEnd(4, "0")
    .slice(0, 4);
}

function concat(args: Typed[]): Typed {
  const isOfArrays = args.length > 0 && args.every(({ type }) => type.kind === "array");
  const textType = args.length > 0 && args.every(({ type }) => type.kind === "binary") ? T.BINARY : STRING;
  const { type, operands } = isOfArrays
    ? unify(args, "The arguments of concat")
    : { type: textType, operands: args.map((arg) => cast(arg, textType)) };
  if (!isOfArrays && args.some((arg) => T.isNested(arg.type)))
    throw mismatch("concat takes strings, or arrays. Cast its arguments.");
  // Beside a constant NULL, DuckDB's || would skip the other arguments, where Spark computes them and may fail.
  const text = args.some((arg) => arg.value === null)
    ? sql`list_reduce([${operands}], ${lambda((left, right) => sql`${left} || ${right}`, 2)})`
    : sql`(${joined(operands, sql` || `)})`;
  return typed(
    type,
    args.length > 0 ? text : sql`''`,
    args.some((arg) => arg.nullable),
  );
}

const TEXT_OR_TEXTS = oneOf("a string or an array of strings", (type) =>
  type.kind === "array" ? T.arrayOf(STRING) : !T.isNested(type) && STRING,
);

/** DuckDB changes case letter by letter, which is wrong for ß and a final Σ. */
function recased(native: Sql, change: (text: string) => string): Definition {
  return define([STRING], (text) => {
    const exact = onHost(native, [text], STRING, change);
    return exact.value === undefined
      ? {
          type: STRING,
          sql: sql`CASE WHEN strlen(${text}) = length(${text}) THEN ${native}(${text}) ELSE ${exact} END`,
        }
      : exact;
  });
}

const upper = recased(sql`upper`, (text) => text.toUpperCase());
const lower = recased(sql`lower`, (text) => text.toLowerCase());
const bytesIn = (value: Typed) => (value.type.kind === "binary" ? sql`octet_length(${value})` : sql`strlen(${value})`);
const length = inSql([TEXT_OR_BYTES], INT, (value) =>
  value.type.kind === "binary" ? bytesIn(value) : sql`length(${value})`,
);
const character = hosted([T.BIGINT], STRING, (code) => (code < 0n ? "" : String.fromCharCode(Number(code % 256n))));
const masker = (text: string | null) => optional(STRING, text, STRING);

export const STRINGS: Functions = {
  upper,
  ucase: upper,
  lower,
  lcase: lower,
  initcap: hosted([STRING], STRING, (text) =>
    text
      .toLowerCase()
      .replace(/(?<=^| )./gu, (first) => ([...first.toUpperCase()].length === 1 ? first.toUpperCase() : first)),
  ),
  length,
  len: length,
  char_length: length,
  character_length: length,
  octet_length: inSql([TEXT_OR_BYTES], INT, bytesIn),
  bit_length: inSql([TEXT_OR_BYTES], INT, (value) => sql`(8 * ${bytesIn(value)})`),
  trim: trimming("trim", "BOTH"),
  ltrim: trimming("ltrim", "LEADING"),
  rtrim: trimming("rtrim", "TRAILING"),
  btrim: inSql([STRING, maybe(STRING)], STRING, (text, characters) => sql`trim(${text}, ${characters ?? sql`' '`})`),
  substring,
  substr: substring,
  left: hosted(
    [TEXT_OR_BYTES, INT],
    ({ type }) => type,
    (value, count) => cut(value, 1, count),
  ),
  right: nullable(hosted([STRING, INT], STRING, (text, count) => (count > 0 ? cut(text, -count, LONGEST) : ""))),
  substring_index: hosted([STRING, STRING, INT], STRING, (text, delimiter, count) => {
    if (delimiter === "" || count === 0) return "";
    const places = Array.from({ length: text.length }, (_, index) => index).filter((index) =>
      text.startsWith(delimiter, index),
    );
    const place = places.at(count > 0 ? count - 1 : count);
    return place === undefined ? text : count > 0 ? text.slice(0, place) : text.slice(place + delimiter.length);
  }),
  split_part: nullable(
    hosted([STRING, STRING, INT], STRING, (text, delimiter, place) => {
      if (place === 0) throw badValue("split_part counts from 1, and has no part 0. Use 1.");
      return (delimiter === "" ? [text] : text.split(delimiter)).at(place > 0 ? place - 1 : place) ?? "";
    }),
  ),
  overlay: hosted(
    [TEXT, STRING, INT, optional(INT, -1)],
    STRING,
    (text, patch, place, count) =>
      `${cut(text, 1, place - 1)}${patch}${cut(text, place + (count < 0 ? [...patch].length : count), LONGEST)}`,
  ),
  concat: define([many(ANY, 0)], concat),
  concat_ws: define([STRING, many(TEXT_OR_TEXTS, 0)], (separator, parts) => {
    if (parts.length > 0 && parts.every(({ type }) => type.kind === "string"))
      return typed(STRING, sql`concat_ws(${separator}, ${parts})`, separator.nullable);
    const join = (between: string | null, ...all: (string | null | (string | null)[])[]) =>
      between === null
        ? null
        : all
            .flat()
            .filter((part) => part !== null)
            .join(between);
    return { ...onHostWithNulls("concat_ws", [separator, ...parts], STRING, join), nullable: separator.nullable };
  }),
  lpad: padding((text, filler) => filler + text),
  rpad: padding((text, filler) => text + filler),
  repeat: inSql([STRING, INT], STRING, (text, count) => sql`repeat(${text}, ${count})`),
  space: inSql([INT], STRING, (count) => sql`repeat(' ', ${count})`),
  replace: inSql(
    [STRING, STRING, optional(STRING, "")],
    STRING,
    (text, sought, instead) => sql`replace(${text}, ${sought}, ${instead})`,
  ),
  translate: hosted([STRING, STRING, STRING], STRING, (text, from, to) => {
    const [sought, instead] = [[...from], [...to]];
    return [...text]
      .map((one) => (sought.includes(one) ? (instead[sought.indexOf(one)] ?? "").replace("\0", "") : one))
      .join("");
  }),
  reverse: define(
    [oneOf("a string or an array", (type) => type.kind === "array" || (!T.isNested(type) && STRING))],
    (value) =>
      onHost("reverse", [value], value.type, (items: string | string[]) =>
        typeof items === "string" ? [...items].reverse().join("") : items.toReversed(),
      ),
  ),
  instr: inSql([STRING, STRING], INT, (text, sought) => sql`instr(${text}, ${sought})`),
  locate: locating,
  position: locating,
  find_in_set: hosted([STRING, STRING], INT, (sought, list) => list.split(",").indexOf(sought) + 1),
  contains: inSql([STRING, STRING], BOOLEAN, (text, part) => sql`contains(${text}, ${part})`),
  startswith: inSql([STRING, STRING], BOOLEAN, (text, part) => sql`starts_with(${text}, ${part})`),
  endswith: inSql([STRING, STRING], BOOLEAN, (text, part) => sql`ends_with(${text}, ${part})`),
  ascii: hosted([STRING], INT, (text) => text.codePointAt(0) ?? 0),
  char: character,
  chr: character,
  elt: nullable(
    inSql([INT, many(TEXT)], STRING, (place, texts) => sql`list_extract([${texts}], greatest(${place}, 0))`),
  ),
  levenshtein: define([STRING, STRING, maybe(INT)], (a, b, most) =>
    onHostWithNulls("levenshtein", most ? [a, b, most] : [a, b], INT, editsUpTo),
  ),
  soundex: hosted([exactly(STRING)], STRING, soundex),
  mask: nullable(
    define([exactly(STRING), masker("X"), masker("x"), masker("n"), masker(null)], (...args) =>
      onHostWithNulls("mask", args, STRING, (text: string | null, ...masks: (string | null)[]) =>
        text?.replace(
          /./gs,
          (one) => masks[[/\p{Lu}/u, /\p{Ll}/u, /\p{Nd}/u, /./s].findIndex((kind) => kind.test(one))] ?? one,
        ),
      ),
    ),
  ),
};
