import { type Answers, checkAnswer, QUESTION_KEYS } from "@/lib/table/files/questions";
import { counted, mention } from "@/lib/table/text";
import { readEntries, readKeys, readParsed } from "./read-values";
import type { Entry, Node } from "./yaml/node";
import type { Source } from "./yaml/source";

// How a table is laid out in a case, for both running and editing it.

export const TABLE_KEYS = ["file", ...QUESTION_KEYS, "columns", "rows"] as const;
export type TableKeys = Partial<Record<(typeof TABLE_KEYS)[number], Entry>>;

export const COLUMNS_EXAMPLE = "columns: {user_id: String, amount: Float64}";

export function readTableKeys(source: Source, entry: Entry): TableKeys {
  const keys = readKeys(source, readEntries(source, entry, COLUMNS_EXAMPLE), TABLE_KEYS, "A table");
  if (keys.file && keys.rows) throw source.fault(keys.rows.key, "A table has a file or rows, not both. Remove one.");
  if (!keys.file && !keys.columns) {
    const remedy = `Add them like \`${COLUMNS_EXAMPLE}\`, or name a data file with \`file:\`.`;
    throw source.fault(entry.key, `The table ${mention(entry.key.text)} has no columns. ${remedy}`);
  }
  const stray = keys.file ? undefined : QUESTION_KEYS.map((key) => keys[key]).find(Boolean);
  if (stray) throw source.fault(stray.key, `${stray.key.text} is only for a table that has a file. Remove it.`);
  return keys;
}

export function readAnswers(source: Source, keys: TableKeys): Answers {
  const answers: Answers = {};
  for (const key of QUESTION_KEYS) {
    if (keys[key]) answers[key] = readParsed(source, keys[key], (text) => checkAnswer(key, text));
  }
  return answers;
}

export function readColumnEntries(source: Source, columns: Entry): Entry[] {
  // YAML cuts `Decimal(10, 2)` at its comma, and makes a key of the rest.
  const entries = columns.value.kind === "pairs" && columns.value.flow ? columns.value.entries : [];
  const cut = entries.find(({ value }, at) => {
    const isOpen =
      value.kind === "scalar" && !value.quoted && value.text.split("(").length > value.text.split(")").length;
    return (
      isOpen && entries.slice(at + 1).some((next) => source.text.slice(next.key.start, next.value.end).includes(")"))
    );
  });
  if (cut) {
    const remedy = 'Put the whole type in quotes, like "Decimal(10, 2)".';
    throw source.fault(cut.value, `The type of ${mention(cut.key.text)} holds a comma. ${remedy}`);
  }
  return readEntries(source, columns, COLUMNS_EXAMPLE);
}

export function readRowNodes(source: Source, { key, value }: Entry): Node[] {
  if (value.kind === "list") return value.items;
  throw source.fault(key, "The rows must be a list. Write each on a line of its own, like `- [u1, 10]`.");
}

export function wrongLength(length: number, columns: readonly { name: string }[]): string {
  const sizes = `This row has ${counted(length, "cell")}, but the table has ${counted(columns.length, "column")}.`;
  const hint = length < columns.length ? "null where there is no value" : "quotes around text that holds a comma";
  return `${sizes} Write it as ${rowPattern(columns)}, with ${hint}.`;
}

export function rowPattern(columns: readonly { name: string }[]): string {
  return `[${columns.map(({ name }) => name).join(", ")}]`;
}
