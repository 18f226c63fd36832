import { offer } from "@/lib/problem/suggest";
import { UserError } from "@/lib/problem/user-error";
import { type DataType, type Field, printType } from "./data-type";
import { bare, type Literal, parseLiteral, printLiteral } from "./literal";
import { parseDecimal, parseFloating, parseInteger, printDecimal, printFloating } from "./number-text";
import type { Value } from "./table";
import { isNullWord, mention } from "./text";
import { parseDate, parseDuration, parseTimestamp, printDate, printDuration, printTimestamp } from "./time-text";

export { parseTimestamp, printTimestamp };

type NestedType = Extract<DataType, { kind: "array" | "map" | "struct" }>;
type FlatType = Exclude<DataType, NestedType>;

const EXAMPLES = { array: "[1, 2]", map: "{key: value}", struct: "{field: value}" };

export function isNested(type: DataType): type is NestedType {
  return type.kind in EXAMPLES;
}

/**
 * Reads a cell, or throws a `UserError` with the remedy. A String is taken as it stands, so its NULL has to be marked
 * some other way. For every other type, `null` is NULL.
 */
export function parseValue(text: string, type: DataType): Value {
  if (type.kind === "string") return text;
  const trimmed = text.trim();
  if (isNullWord(trimmed)) return null;
  if (trimmed === "") throw new UserError(`Empty text is no ${printType(type)}. Write a value, or null.`);
  return isNested(type) ? fromLiteral(parseNested(trimmed, type), type) : parseFlat(trimmed, type);
}

/** The inverse of `parseValue`. */
export function printValue(value: Value, type: DataType): string {
  return value === null || isNested(type) ? printLiteral(toLiteral(value, type)) : printFlat(value, type);
}

export function fromLiteral(literal: Literal, type: DataType): Value {
  if (literal === null) return null;
  if (literal.kind === "scalar") {
    if (type.kind !== "string" && isNullWord(literal.text) && literal.quoted) {
      throw new UserError(`In quotes, ${mention(literal.text)} is text. Remove the quotes to mean NULL.`);
    }
    return parseValue(literal.text, type);
  }
  if (literal.kind === "list" && type.kind === "array") {
    return literal.items.map((item) => fromLiteral(item, type.element));
  }
  if (literal.kind === "pairs" && type.kind === "map") return readMap(literal.pairs, type.key, type.value);
  if (literal.kind === "pairs" && type.kind === "struct") return readStruct(literal.pairs, type.fields);
  throw wrongShape(printLiteral(literal), type);
}

export function toLiteral(value: Value, type: DataType): Literal {
  if (value === null) return null;
  switch (type.kind) {
    case "array":
      return { kind: "list", items: (value as Value[]).map((item) => toLiteral(item, type.element)) };
    case "map": {
      const entries = value as [Value, Value][];
      return {
        kind: "pairs",
        pairs: entries.map(([key, item]) => [toLiteral(key, type.key), toLiteral(item, type.value)]),
      };
    }
    case "struct": {
      const items = value as Value[];
      return {
        kind: "pairs",
        pairs: type.fields.map((field, index) => [bare(field.name), toLiteral(items[index] ?? null, field.type)]),
      };
    }
    default:
      return bare(printFlat(value, type));
  }
}

function parseNested(text: string, type: NestedType): Literal {
  if (!text.startsWith(EXAMPLES[type.kind].charAt(0))) throw wrongShape(text, type);
  try {
    return parseLiteral(text);
  } catch (error) {
    throw error instanceof UserError ? wrongShape(text, type, `${error.message} `) : error;
  }
}

function wrongShape(text: string, type: DataType, reason = ""): UserError {
  const otherwise = type.kind === "string" ? "Put it in quotes" : "Write a single value";
  const remedy = isNested(type) ? `Write it like ${EXAMPLES[type.kind]}` : otherwise;
  return new UserError(`${mention(text)} is no ${printType(type)}. ${reason}${remedy}, or change the column's type.`);
}

function readMap(pairs: [Literal, Literal][], keyType: DataType, valueType: DataType): Value {
  const seen = new Set<string>();
  return pairs.map(([keyLiteral, item]) => {
    const key = fromLiteral(keyLiteral, keyType);
    if (key === null) throw new UserError("A map's key cannot be NULL. Give it a value, or put null in quotes.");
    const text = printValue(key, keyType);
    if (seen.has(text)) throw new UserError(`The key ${mention(text)} is there twice. Remove one.`);
    seen.add(text);
    return [key, fromLiteral(item, valueType)];
  });
}

/** A field that is left out is NULL. */
function readStruct(pairs: [Literal, Literal][], fields: readonly Field[]): Value {
  const names = fields.map(({ name }) => name);
  const given = new Map<string, Literal>();
  for (const [key, item] of pairs) {
    const name = key?.kind === "scalar" ? key.text : printLiteral(key);
    if (!names.includes(name)) {
      throw new UserError(`The struct has no field ${mention(name)}. ${offer(name, names, "Its fields")}`);
    }
    if (given.has(name)) throw new UserError(`The field ${mention(name)} is there twice. Remove one.`);
    given.set(name, item);
  }
  return fields.map(({ name, type }) => fromLiteral(given.get(name) ?? null, type));
}

function parseFlat(text: string, type: FlatType): Value {
  switch (type.kind) {
    case "string":
      return text;
    case "bool":
      if (/^(true|false|1|0)$/i.test(text)) return /^[t1]/i.test(text);
      throw new UserError(`${mention(text)} is not a Bool. Write true or false.`);
    case "int8":
      return Number(parseInteger(text, 8));
    case "int16":
      return Number(parseInteger(text, 16));
    case "int32":
      return Number(parseInteger(text, 32));
    case "int64":
      return parseInteger(text, 64);
    case "float32":
      return parseFloating(text, 32);
    case "float64":
      return parseFloating(text, 64);
    case "decimal":
      return parseDecimal(text, type);
    case "timestamp":
      return parseTimestamp(text);
    case "date":
      return parseDate(text);
    case "duration":
      return parseDuration(text);
    case "binary":
      if (!/^0x[\da-f]*$/i.test(text) || text.length % 2) {
        throw new UserError(`${mention(text)} is not Binary. Write two hex digits a byte, like 0x00ff.`);
      }
      return Uint8Array.from(text.slice(2).match(/../g) ?? [], (byte) => Number.parseInt(byte, 16));
    case "void":
      throw new UserError("A Void column holds only NULL. Write null, or change the column's type.");
  }
}

function printFlat(value: Value, type: FlatType): string {
  switch (type.kind) {
    case "float32":
      return printFloating(value as number, 32);
    case "float64":
      return printFloating(value as number, 64);
    case "decimal":
      return printDecimal(value as bigint, type.scale);
    case "timestamp":
      return printTimestamp(value as bigint);
    case "date":
      return printDate(value as number);
    case "duration":
      return printDuration(value as bigint);
    case "binary":
      return `0x${Array.from(value as Uint8Array, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
    default:
      return String(value);
  }
}
