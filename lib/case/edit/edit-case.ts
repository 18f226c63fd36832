import { stringify } from "yaml";
import { UserError } from "@/lib/problem/user-error";
import type { Field } from "@/lib/table/data-type";
import type { QuestionKey } from "@/lib/table/files/questions";
import { isNullWord, mention, quote } from "@/lib/table/text";
import { CASE_KEYS } from "../case";
import { TABLE_KEYS } from "../table-keys";
import type { YamlDocument } from "../yaml/document";
import { isNull } from "../yaml/node";
import { type CaseFile, openCase, type TablePath } from "./case-file";
import { replaceTable } from "./whole-table";

/** The keys that hold a single value. A dot leads into a mapping. */
export const SETTINGS = [
  "view",
  "function",
  "description",
  "method",
  "compute",
  "start",
  "end",
  "max_lookback",
  "by_period",
  "now",
  "context.request_timestamp",
  "error",
  "compare.ordered",
  "compare.columns",
  "compare.relative",
  "compare.absolute",
] as const;
export type Setting = (typeof SETTINGS)[number];

// Each function gives the case's new text, or throws a `UserError`.

/** Null removes the key. The value is not checked, so that one which is half typed is not lost. */
export function setKey(file: CaseFile, key: Setting, value: string | null): string {
  const document = openCase(file);
  const path = key.split(".");
  if (value === null) removeWithParent(document, path);
  else document.set(path, { inline: printText(value) }, CASE_KEYS);
  return document.text;
}

/** The table starts with no rows. */
export function addTable(file: CaseFile, table: TablePath, fields: readonly Field[]): string {
  refuseTaken(openCase(file), table);
  return replaceTable(file, table, fields, []).text;
}

/** Writes the answer beside the table's `file`. */
export function answerQuestion(file: CaseFile, table: TablePath, key: QuestionKey, answer: string): string {
  const document = openCase(file);
  document.set([...table, key], { inline: printText(answer) }, TABLE_KEYS);
  return document.text;
}

function refuseTaken(document: YamlDocument, table: TablePath): void {
  const name = table.at(-1) as string;
  if (name.trim() === "") throw new UserError("An input needs a name. Use that of the function's parameter.");
  const entry = document.entry(table);
  if (entry && !isNull(entry.value)) {
    throw new UserError(`The case has a table ${mention(name)} already. Edit that one, or choose another name.`);
  }
}

/** A mapping goes with its last key. */
function removeWithParent(document: YamlDocument, path: readonly string[]): void {
  if (!document.entry(path)) return;
  document.remove(path);
  const parent = path.length > 1 ? document.entry(path.slice(0, -1)) : undefined;
  if (parent && isNull(parent.value)) document.remove(path.slice(0, -1));
}

/** Bare where YAML allows that, and always on one line. */
function printText(text: string): string {
  const quoted = quote(text);
  const isBare = !/^$|[^\S ]|\p{C}/u.test(text) && !isNullWord(text);
  return isBare && stringify(text, { schema: "failsafe", lineWidth: 0 }) === `${text}\n` ? text : quoted;
}
