import { UserError } from "@/lib/problem/user-error";
import { type DataType, type Field, isNumeric, STRING } from "../data-type";
import { type Literal, printLiteral } from "../literal";
import { mention } from "../text";
import { DELIMITERS, delimiterOf } from "./csv";
import { kindOf } from "./data-file";
import { decodeText, hasByteOrderMark } from "./decode";

const JSON_NUMBER_OR_BOOL = /^(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false)$/;

/** The new text of a data file. It keeps the old one's separator and line breaks, and the mark that Excel needs. */
export function printDataFile(
  file: string,
  fields: readonly Field[],
  rows: readonly Literal[][],
  old: Uint8Array,
): string {
  const kind = kindOf(file);
  const oldText = decodeText(file, old);
  const lineBreak = oldText.includes("\r\n") ? "\r\n" : "\n";
  const finish = (lines: string[]) =>
    (hasByteOrderMark(old) ? "\uFEFF" : "") + lines.map((line) => line + lineBreak).join("");

  if (kind === "csv" || kind === "tsv") {
    if (fields.length === 0) throw new UserError(`${mention(file)} needs at least one column. Add another first.`);
    const delimiter = kind === "tsv" ? "\t" : (DELIMITERS.find((known) => known === delimiterOf(oldText)) ?? ",");
    const header = fields.map(({ name }) => printCsvText(name));
    return finish([header, ...rows.map((row) => row.map(printCsvCell))].map((cells) => cells.join(delimiter)));
  }
  const objects = rows.map((row) => {
    const pairs = fields.map(({ name, type }, at) => `${JSON.stringify(name)}: ${printJson(row[at] ?? null, type)}`);
    return `{${pairs.join(", ")}}`;
  });
  if (kind !== "json") return finish(objects);
  return finish(["[", ...objects.map((object, at) => `  ${object}${at < objects.length - 1 ? "," : ""}`), "]"]);
}

function printCsvCell(cell: Literal): string {
  return cell === null ? "" : printCsvText(cell.kind === "scalar" ? cell.text : printLiteral(cell));
}

/** Every separator is quoted, because the reader works out from the header which one is in use. */
function printCsvText(text: string): string {
  return /^$|[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function printJson(cell: Literal, type: DataType): string {
  if (cell === null) return "null";
  if (cell.kind === "scalar") {
    const isBare = (isNumeric(type) || type.kind === "bool") && JSON_NUMBER_OR_BOOL.test(cell.text);
    return isBare ? cell.text : JSON.stringify(cell.text);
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
