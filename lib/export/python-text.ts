import { KEYWORDS } from "@/lib/language/syntax/tokens";
import { DAY, type Duration, HOUR, type Instant, SECOND } from "@/lib/model/time";
import type { DataType } from "@/lib/table/data-type";
import { type Literal, parseLiteral } from "@/lib/table/literal";
import { printDecimal, printFloating } from "@/lib/table/number-text";
import type { Value } from "@/lib/table/table";
import { printDate, printTimestamp } from "@/lib/table/time-text";

const WIDTH = 120;
const INVISIBLE = /(?! )[\p{C}\p{Z}]/gu;
const ESCAPES: Record<string, string> = { "\n": "\\n", "\t": "\\t", "\r": "\\r" };

/** Takes the names that some code needs imported, and gives the one just taken. */
export type Use = (name: string) => string;

export function pythonString(text: string): string {
  const escaped = text.replace(/["\\]/g, "\\$&").replace(INVISIBLE, (character) => {
    const code = (character.codePointAt(0) as number).toString(16);
    return ESCAPES[character] ?? (code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`);
  });
  return `"${escaped}"`;
}

/** Nothing in it can end the line. */
export function pythonComment(text: string): string {
  return `# ${text.replace(INVISIBLE, " ")}`.trimEnd();
}

export function isPythonName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text) && !KEYWORDS.has(text);
}

export function keywordArgument(name: string, value: string): string {
  return isPythonName(name) ? `${name}=${value}` : `**{${pythonString(name)}: ${value}}`;
}

export function pythonDict(entries: readonly (readonly [key: string, value: string])[]): string {
  return `{${entries.map(([key, value]) => `${pythonString(key)}: ${value}`).join(", ")}}`;
}

export function indented(text: string): string {
  return text.replace(/^(?=.)/gm, "    ");
}

/** On one line if that fits after `margin` columns, and otherwise with a line for each item. */
export function bracketed(open: string, items: readonly string[], close: string, margin: number): string {
  const line = `${open}${items.join(", ")}${close}`;
  if (margin + line.length <= WIDTH && !line.includes("\n")) return line;
  return [open, ...items.map((item) => indented(`${item},`)), close].join("\n");
}

export function pythonInstant(instant: Instant, use: Use): string {
  // Before 3.11, Python reads only three or six digits of a fraction.
  const text = printTimestamp(instant)
    .replace(/(?:T00:00:00)?Z$/, "")
    .replace(/\.\d+$/, (part) => part.padEnd(7, "0"));
  return `${use("at")}(${pythonString(text)})`;
}

export function pythonDuration(duration: Duration, use: Use): string {
  const units = { days: DAY, hours: HOUR, seconds: SECOND };
  const [name, unit] = Object.entries(units).find(([, size]) => duration % size === 0n) ?? ["microseconds", 1n];
  return `${use("timedelta")}(${name}=${duration / unit})`;
}

/** With `marksFloat32`, such a value says what it is, for whoever compares it. */
export function pythonValue(value: Value, type: DataType, use: Use, marksFloat32 = false): string {
  if (value === null) return "None";
  const inner = (item: Value | undefined, itemType: DataType) => pythonValue(item ?? null, itemType, use, marksFloat32);
  switch (type.kind) {
    case "string":
      return pythonString(value as string);
    case "bool":
      return value ? "True" : "False";
    case "float32":
      return marksFloat32 ? `${use("Float32")}(${pythonFloat(value as number, 32)})` : pythonFloat(value as number, 32);
    case "float64":
      return pythonFloat(value as number, 64);
    case "decimal":
      return `${use("Decimal")}("${printDecimal(value as bigint, type.scale)}")`;
    case "timestamp":
      return pythonInstant(value as Instant, use);
    case "date":
      return `${use("date")}.fromisoformat("${printDate(value as number)}")`;
    case "duration":
      return pythonDuration(value as Duration, use);
    case "binary":
      return `b"${[...(value as Uint8Array)].map((byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("")}"`;
    case "array":
      return `[${(value as Value[]).map((item) => inner(item, type.element)).join(", ")}]`;
    case "map":
      return `{${(value as Value[][]).map(([key, item]) => `${inner(key, type.key)}: ${inner(item, type.value)}`).join(", ")}}`;
    case "struct":
      return pythonDict(type.fields.map((field, at) => [field.name, inner((value as Value[])[at], field.type)]));
    default:
      return String(value);
  }
}

function pythonFloat(value: number, bits: 32 | 64): string {
  if (!Number.isFinite(value)) return `float("${Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf"}")`;
  return printFloating(value, bits).replace(/^-?\d+$/, "$&.0");
}

const JSON_WORDS = new Map([
  ["true", "True"],
  ["false", "False"],
  ...[Number.NaN, Infinity, -Infinity].map((number) => [String(number), pythonFloat(number, 64)] as const),
]);

/** The entries of a JSON object, each value as Python. Numbers keep their spelling, which decides their type. */
export function entriesOfJson(json: string): [key: string, value: string][] {
  const entries = (literal: Literal): [string, string][] =>
    literal?.kind === "pairs"
      ? literal.pairs.map(([key, item]) => [key?.kind === "scalar" ? key.text : "", print(item)])
      : [];
  const print = (literal: Literal): string => {
    if (literal === null) return "None";
    if (literal.kind === "list") return `[${literal.items.map(print).join(", ")}]`;
    if (literal.kind === "pairs") return pythonDict(entries(literal));
    return literal.quoted ? pythonString(literal.text) : (JSON_WORDS.get(literal.text) ?? literal.text);
  };
  return entries(parseLiteral(json));
}
