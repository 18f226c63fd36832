import { UserError } from "@/lib/problem/user-error";
import { type DataType, type Field, isNumeric, STRING } from "../../data-type";
import { type Literal, printLiteral } from "../../literal";
import { escapeUnits } from "../../text";
import { textOf } from "../records";
import { guardCell, guardFormula } from "../spreadsheet";
import { NULL_MARK } from "./split-csv";

export type TextFormat = "csv" | "tsv" | "json" | "jsonl";

export interface Dialect {
  delimiter?: string;
  lineBreak?: string;
  /** A byte order mark tells Excel that the file is UTF-8, and our reader that an apostrophe guards a formula. */
  isMarked?: boolean;
  /** Whether to keep a spreadsheet from reading text as a number or a date too. It needs the mark. */
  guardsText?: boolean;
  /** Whether 1.234 could be read as a thousand, which 1.2340 cannot. */
  padsDecimals?: boolean;
}

const JSON_NUMBER_OR_BOOL = /^(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false)$/;

/** A file is its head, its rows with `between` them, and its tail. */
export interface TextLayout {
  head: string;
  row(cells: readonly Literal[]): string;
  between: string;
  tail: string;
}

export function textLayout(format: TextFormat, fields: readonly Field[], dialect: Dialect): TextLayout {
  const { lineBreak = "\n", isMarked = false } = dialect;
  const mark = isMarked ? "\uFEFF" : "";

  if (format === "csv" || format === "tsv") {
    if (fields.length === 0) throw new UserError("A CSV file needs at least one column. Add one first.");
    const delimiter = delimiterOf(format, dialect);
    const header = fields.map(({ name }) => quoteCell(isMarked ? guardFormula(name) : name, delimiter));
    const row = (cells: readonly Literal[]) => {
      const texts = fields.map(({ type }, at) =>
        cells[at] ? quoteCell(spellCell(cells[at], type, dialect), delimiter) : "",
      );
      return (texts.some(Boolean) ? texts : texts.with(0, NULL_MARK)).join(delimiter) + lineBreak;
    };
    return { head: mark + header.join(delimiter) + lineBreak, row, between: "", tail: "" };
  }
  const object = (cells: readonly Literal[]) => {
    const pairs = fields.map(({ name, type }, at) => `${JSON.stringify(name)}: ${printJson(cells[at] ?? null, type)}`);
    return `{${pairs.join(", ")}}`;
  };
  if (format === "jsonl") return { head: mark, row: (cells) => object(cells) + lineBreak, between: "", tail: "" };
  const row = (cells: readonly Literal[]) => `${lineBreak}  ${object(cells)}`;
  return { head: `${mark}[`, row, between: ",", tail: `${lineBreak}]${lineBreak}` };
}

export function delimiterOf(format: TextFormat, { delimiter }: Dialect): string {
  return delimiter ?? (format === "tsv" ? "\t" : ",");
}

function spellCell(cell: Literal, type: DataType, { isMarked, guardsText, padsDecimals }: Dialect): string {
  const text = textOf(cell);
  if (guardsText) return guardCell(text, type);
  if (isNumeric(type)) return padsDecimals && /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
  return isMarked ? guardFormula(text) : text;
}

/** Every likely separator is quoted, because the reader works out which one is in use. */
function quoteCell(text: string, delimiter: string): string {
  const isBare = !/^$|[",;|\t\r\n]|^[\s`]|\s$/.test(text) && !text.includes(delimiter) && text !== NULL_MARK;
  return isBare && text.normalize("NFC") === text ? text : `"${text.replaceAll('"', '""')}"`;
}

/** Escapes keep the reader from joining accents to their letters. */
function printJsonText(text: string): string {
  const json = JSON.stringify(text).replace(/[\u2028\u2029]/g, escapeUnits);
  return text.normalize("NFC") === text ? json : json.replace(/[^ -~]/g, escapeUnits);
}

function printJson(cell: Literal, type: DataType): string {
  if (cell === null) return "null";
  if (cell.kind === "scalar") {
    const isBare = (isNumeric(type) || type.kind === "bool") && JSON_NUMBER_OR_BOOL.test(cell.text);
    return isBare ? cell.text : printJsonText(cell.text);
  }
  if (cell.kind === "list") {
    return `[${cell.items.map((item) => printJson(item, type.kind === "array" ? type.element : STRING)).join(", ")}]`;
  }
  const pairs = cell.pairs.map(([key, value]) => {
    const name = key?.kind === "scalar" ? key.text : printLiteral(key);
    const field = type.kind === "struct" ? type.fields.find((candidate) => candidate.name === name) : undefined;
    return `${JSON.stringify(name)}: ${printJson(value, type.kind === "map" ? type.value : (field?.type ?? STRING))}`;
  });
  return `{${pairs.join(", ")}}`;
}
