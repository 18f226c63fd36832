import { BOOL, type DataType, FLOAT64, INT64, STRING, TIMESTAMP } from "../../data-type";
import type { Literal } from "../../literal";
import { type Cell, textOf } from "../records";
import { readsAll } from "./read-cell";

const INTEGER = /^(0|-?[1-9]\d*)$/;
const FLOAT = /^-?(((0|[1-9]\d*)(\.\d+)?|\.\d+)(e[+-]?\d+)?|nan|infinity|inf)$/i;
const DAY = /^\d{4}-\d\d-\d\d/;

/** A Float64 never needs more, so a longer number was an exact one. */
const FLOAT_DIGITS = 17;

/** The first type that reads every cell and loses nothing. So 007 and +4420 stay text, as does a 20-digit id. */
export function inferType(cells: readonly Cell[]): DataType {
  const present = cells.filter((cell) => cell !== null);
  const stored = present.filter((cell) => typeof cell !== "string");
  const [first] = stored;
  if (first?.kind === "list") {
    return { kind: "array", element: inferType(stored.flatMap((cell) => (cell.kind === "list" ? cell.items : []))) };
  }
  if (first?.kind === "pairs") return inferStruct(stored.flatMap((cell) => (cell.kind === "pairs" ? cell.pairs : [])));

  const texts = present.map(textOf);
  if (texts.length === 0) return STRING;
  if (texts.every((text) => DAY.test(text))) return firstToRead(texts, [{ kind: "date" }, TIMESTAMP]);
  if (stored.some((cell) => cell.kind !== "scalar" || cell.quoted)) return STRING;
  if (texts.every((text) => /^(true|false)$/i.test(text))) return BOOL;
  if (texts.every((text) => INTEGER.test(text))) return firstToRead(texts, [INT64]);
  if (texts.every(isFloatText) && texts.some((text) => /\d/.test(text))) return firstToRead(texts, [FLOAT64]);
  return STRING;
}

function inferStruct(pairs: readonly [Literal, Literal][]): DataType {
  const cellsByName = new Map<string, Literal[]>();
  for (const [key, cell] of pairs) {
    if (key?.kind !== "scalar") continue;
    if (!cellsByName.has(key.text)) cellsByName.set(key.text, []);
    cellsByName.get(key.text)?.push(cell);
  }
  return { kind: "struct", fields: Array.from(cellsByName, ([name, cells]) => ({ name, type: inferType(cells) })) };
}

function isFloatText(text: string): boolean {
  if (!FLOAT.test(text)) return false;
  if (text.length <= FLOAT_DIGITS) return true;
  const digits = text.replace(/e.*|\D/gi, "").replace(/^0+/, "");
  return !/[1-9]/.test(digits.slice(FLOAT_DIGITS));
}

function firstToRead(texts: readonly string[], types: readonly DataType[]): DataType {
  return types.find((type) => readsAll(texts, type)) ?? STRING;
}
