import type { Value } from "@/lib/table/table";
import { badValue, refusal } from "../errors";
import { type Definition, define, type Functions } from "../functions/definition";
import { ARRAY, type Held, many, maybe, type Rule } from "../functions/parameters";
import { joined, type Sql, sql } from "../sql";
import { eachElement, type Typed, typed } from "../typed";
import * as T from "../types/type";
import { INTEGER, TEXT } from "./coercion";
import { convert, hosted } from "./convert";

// Lengths and places count characters, and start at 1. A NULL argument gives NULL.

export function computed<const P extends readonly Rule<unknown, unknown>[]>(
  parameters: P,
  type: T.Type,
  run: (...values: { -readonly [Index in keyof P]: Held<P[Index]> }) => Value,
): Definition {
  return {
    kind: "scalar",
    parameters,
    build: (args, { name }) => hosted(name, args.filter((arg) => arg !== undefined) as Typed[], type, run),
  };
}

const chain = (parts: readonly Typed[], between: Sql) => typed(T.STRING, sql`(${joined(parts, between)})`);

/** A start of 0 is 1, and a negative one counts from the end. */
function substring(text: string, start: bigint, length?: bigint): string {
  const characters = [...text];
  const from = start < 0n ? characters.length + Number(start) : Math.max(Number(start) - 1, 0);
  if (from < 0) return "";
  return characters.slice(from, length === undefined ? undefined : from + Math.max(Number(length), 0)).join("");
}

function trimming(left: boolean, right: boolean): Definition {
  return computed([TEXT, maybe(TEXT)], T.STRING, (text, unwanted = " ") => {
    const characters = [...text];
    const isKept = (character: string) => !unwanted.includes(character);
    const [first, last] = [characters.findIndex(isKept), characters.findLastIndex(isKept)];
    return first < 0 ? "" : characters.slice(left ? first : 0, right ? last + 1 : undefined).join("");
  });
}

const LONGEST_PADDING = 1_000_000n;

function padding(side: "left" | "right"): Definition {
  return computed([TEXT, INTEGER, maybe(TEXT)], T.STRING, (text, length, pad = " ") => {
    if (length > LONGEST_PADDING) throw refusal(`Padding to ${length} characters`, `Keep to ${LONGEST_PADDING}.`);
    const missing = Math.max(Number(length) - [...text].length, 0);
    const filler = substring(pad.repeat(Math.ceil(missing / ([...pad].length || 1))), 1n, BigInt(missing));
    return substring(side === "left" ? filler + text : text + filler, 1n, length);
  });
}

const position = computed([TEXT, TEXT, maybe(INTEGER)], T.BIGINT, (wanted, text, start = 1n) => {
  if (start < 1n) throw refusal(`A search from position ${start}`, "Start at 1 or later.");
  const skipped = substring(text, 1n, start - 1n);
  const found = text.indexOf(wanted, skipped.length);
  return found < 0 ? 0n : BigInt([...text.slice(0, found)].length + 1);
});

/** No character escapes another, unless ESCAPE names one. */
function like(flags: string): Definition {
  return computed([TEXT, TEXT, maybe(TEXT)], T.BOOLEAN, (text, pattern, escaper) => {
    const characters = [...pattern];
    let source = "";
    for (let at = 0; at < characters.length; at++) {
      const isEscaped = characters[at] === escaper;
      const character = characters[isEscaped ? ++at : at];
      if (character === undefined)
        throw badValue(`The pattern '${pattern}' ends with its escape character. Double it.`);
      const wildcard = isEscaped ? undefined : { "%": ".*", _: "." }[character];
      source += wildcard ?? `\\u{${character.codePointAt(0)?.toString(16)}}`;
    }
    return new RegExp(`^${source}$`, flags).test(text);
  });
}

const length = computed([TEXT], T.BIGINT, (text) => BigInt([...text].length));
const substr = computed([TEXT, INTEGER, maybe(INTEGER)], T.STRING, substring);

export const STRINGS: Functions = {
  concat: define([many(TEXT)], (parts) => chain(parts, sql` || `)),
  concat_ws: define([TEXT, many(TEXT)], (separator, parts) =>
    typed(T.STRING, sql`CASE WHEN ${separator} IS NOT NULL THEN ${chain(parts, sql` || ${separator} || `)} END`),
  ),
  length,
  len: length,
  upper: computed([TEXT], T.STRING, (text) => text.toUpperCase()),
  lower: computed([TEXT], T.STRING, (text) => text.toLowerCase()),
  substr,
  substring: substr,
  left: computed([TEXT, INTEGER], T.STRING, (text, count) => substring(text, 1n, count)),
  right: computed([TEXT, INTEGER], T.STRING, (text, count) =>
    count > 0n ? [...text].slice(-Number(count)).join("") : "",
  ),
  trim: trimming(true, true),
  ltrim: trimming(true, false),
  rtrim: trimming(false, true),
  lpad: padding("left"),
  rpad: padding("right"),
  replace: computed([TEXT, TEXT, maybe(TEXT)], T.STRING, (text, old, by = "") =>
    old ? text.split(old).join(by) : text,
  ),
  reverse: computed([TEXT], T.STRING, (text) => [...text].reverse().join("")),
  split_part: computed(
    [TEXT, TEXT, INTEGER],
    T.STRING,
    (text, by, place) => (by ? text.split(by) : [text]).at(Number(place > 0n ? place - 1n : place)) ?? "",
  ),
  position,
  charindex: position,
  contains: computed([TEXT, TEXT], T.BOOLEAN, (text, part) => text.includes(part)),
  startswith: computed([TEXT, TEXT], T.BOOLEAN, (text, part) => text.startsWith(part)),
  endswith: computed([TEXT, TEXT], T.BOOLEAN, (text, part) => text.endsWith(part)),
  like: like("su"),
  ilike: like("sui"),
  md5: define([TEXT], (text) => typed(T.STRING, sql`md5(${text})`)),
  array_size: define([ARRAY], (array) => typed(T.BIGINT, sql`len(${array})`)),
  array_to_string: define([ARRAY, TEXT], (array, separator) => {
    // In an array, a number has no trailing zeros, and a time prints in another way.
    const { element } = array.type;
    if (element.kind !== "string" && !T.isInteger(element) && !(element.kind === "decimal" && element.scale === 0))
      throw refusal("ARRAY_TO_STRING of anything but text or whole numbers", "Cast the elements to VARCHAR.");
    const texts = typed(
      T.arrayOf(T.STRING),
      eachElement(array, (item) => convert(item, T.STRING)),
    );
    return hosted("array_to_string", [texts, separator], T.STRING, (items: Value[], by: string) => items.join(by));
  }),
};
