import { CASE_FORMAT, CASE_KEYS, type CaseContext, type Method } from "@/lib/case/case";
import { openCase, type TablePath } from "@/lib/case/edit/case-file";
import { addTable, type Setting, setKey } from "@/lib/case/edit/edit-case";
import { editTable, type TableEdit } from "@/lib/case/edit/edit-table";
import type { Field } from "@/lib/table/data-type";
import type { Value } from "@/lib/table/table";
import { quote, quoteIfNeeded } from "@/lib/table/text";
import { printValue } from "@/lib/table/value-text";

export interface NotedTable {
  fields: readonly Field[];
  rows: { values: Value[]; note: string }[];
}

/** A case that is being made up. It has no expected output. */
export interface Sketch {
  method: Method;
  settings: Partial<Record<Setting, string>>;
  context: Pick<CaseContext, "secrets" | "resources">;
  inputs: Map<string, NotedTable>;
  events: NotedTable | null;
}

const file = (text: string) => ({ path: "suggested.case.yaml", text });

export function writeCase({ method, settings, context, inputs, events }: Sketch): string {
  let text = `format: ${CASE_FORMAT}\nmethod: ${method}\n`;
  for (const [key, value] of Object.entries(settings)) text = setKey(file(text), key as Setting, value);

  const document = openCase(file(text));
  const secrets = Object.entries(context.secrets).map(([name, value]) => `${quoteIfNeeded(name)}: ${quote(value)}`);
  if (secrets.length > 0) document.set(["context", "secrets"], { inline: `{${secrets.join(", ")}}` }, CASE_KEYS);
  if (context.resources !== "{}") document.set(["context", "resources"], { inline: context.resources }, CASE_KEYS);
  text = document.text;

  for (const [name, table] of inputs) text = withTable(text, ["inputs", name], table);
  return events ? withTable(text, ["events"], events) : text;
}

function withTable(text: string, path: TablePath, { fields, rows }: NotedTable): string {
  const texts = rows.map(({ values }) =>
    fields.map(({ type }, at) => (values[at] == null ? null : printValue(values[at], type))),
  );
  const notes = noteEdits(rows.map(({ note }) => note));
  return editTable(file(addTable(file(text), path, fields)), path, { kind: "insertRows", at: 0, rows: texts }, ...notes)
    .text;
}

export function withNotes(text: string, path: TablePath, notes: readonly string[]): string {
  return editTable(file(text), path, ...noteEdits(notes)).text;
}

function noteEdits(notes: readonly string[]): TableEdit[] {
  return notes.map((note, row) => ({ kind: "setNote", row, note }));
}
