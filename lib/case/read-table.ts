import type { Problem } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import type { Field } from "@/lib/table/data-type";
import { readDataFile } from "@/lib/table/files/data-file";
import { Ambiguity, type Answers, checkAnswer, QUESTION_KEYS } from "@/lib/table/files/questions";
import { parseType } from "@/lib/table/parse-type";
import type { Column, Value } from "@/lib/table/table";
import { counted, mention, quoteIfNeeded } from "@/lib/table/text";
import { fromLiteral } from "@/lib/table/value-text";
import type { CaseTable } from "./case";
import { dataPath, type ReadFile, readData } from "./data-path";
import { readEntries, readKeys, readParsed, readText } from "./read-values";
import { type Entry, isNull, literalOf, type Node } from "./yaml/node";
import type { Source } from "./yaml/source";

export interface FileAccess {
  readFile: ReadFile;
  /** Takes the warnings of data files. */
  problems: Problem[];
}

export const TABLE_KEYS = ["file", ...QUESTION_KEYS, "columns", "rows"] as const;
export type TableKeys = Partial<Record<(typeof TABLE_KEYS)[number], Entry>>;

const COLUMNS_EXAMPLE = "columns: {user_id: String, amount: Float64}";

export function readTable(source: Source, entry: Entry, access: FileAccess): CaseTable {
  const keys = readTableKeys(source, entry);
  const { file, columns, rows } = keys;
  const location = source.locate(entry.key);
  const fields = columns ? readFields(source, columns) : [];
  if (file) return { location, ...source.at(file.value, () => readFileTable(source, keys, fields, access)) };

  const nodes = rows ? readRowNodes(source, rows) : [];
  const table = { columns: fields.map((field): Column => ({ ...field, values: [] })), rowCount: nodes.length };
  for (const node of nodes) {
    const cells = readCellNodes(source, node, fields);
    table.columns.forEach((column, at) => {
      column.values.push(readCell(source, cells[at] as Node, column));
    });
  }
  return { table, location, rows: { file: source.file, lines: nodes.map(({ start }) => source.lineAt(start)) } };
}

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

function readField(source: Source, entry: Entry): Field {
  const name = entry.key.text;
  if (isNull(entry.value)) {
    throw source.fault(entry.key, `The column ${mention(name)} has no type. Write it like \`${COLUMNS_EXAMPLE}\`.`);
  }
  return { name, type: source.at(entry.value, () => parseType(readText(source, entry)), `Column ${mention(name)}: `) };
}

function readFields(source: Source, columns: Entry): Field[] {
  return readColumnEntries(source, columns).map((entry) => readField(source, entry));
}

export function readRowNodes(source: Source, { key, value }: Entry): Node[] {
  if (value.kind === "list") return value.items;
  throw source.fault(key, "The rows must be a list. Write each on a line of its own, like `- [u1, 10]`.");
}

function readCellNodes(source: Source, row: Node, fields: readonly Field[]): Node[] {
  if (row.kind !== "list") {
    throw source.fault(row, `A row must be a list. Write its cells in brackets, as ${rowPattern(fields)}.`);
  }
  const { items } = row;
  if (items.length !== fields.length) throw source.fault(row, wrongLength(items.length, fields));
  return items;
}

export function wrongLength(length: number, columns: readonly { name: string }[]): string {
  const sizes = `This row has ${counted(length, "cell")}, but the table has ${counted(columns.length, "column")}.`;
  const hint = length < columns.length ? "null where there is no value" : "quotes around text that holds a comma";
  return `${sizes} Write it as ${rowPattern(columns)}, with ${hint}.`;
}

function rowPattern(columns: readonly { name: string }[]): string {
  return `[${columns.map(({ name }) => name).join(", ")}]`;
}

function readCell(source: Source, cell: Node, { name, type }: Field): Value {
  try {
    return fromLiteral(literalOf(cell), type);
  } catch (error) {
    throw error instanceof UserError ? source.fault(cell, `Column ${mention(name)}: ${error.message}`) : error;
  }
}

function readFileTable(
  source: Source,
  keys: TableKeys,
  declared: readonly Field[],
  { readFile, problems }: FileAccess,
) {
  const file = dataPath(source.file, readText(source, keys.file as Entry));
  const options = { declared, answers: readAnswers(source, keys) };
  try {
    const { table, lines, notes } = readDataFile(file, readData(file, readFile), options);
    problems.push(...notes);
    return { table, rows: { file, lines } };
  } catch (error) {
    if (!(error instanceof Ambiguity)) throw error;
    throw error.withRemedy((key, answer) => `${key}: ${quoteIfNeeded(answer)}`, " beside `file:` in the case");
  }
}
