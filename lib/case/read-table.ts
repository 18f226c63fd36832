import type { Problem } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import type { Field } from "@/lib/table/data-type";
import { readDataFile } from "@/lib/table/files/data-file";
import { Ambiguity } from "@/lib/table/files/questions";
import { parseType } from "@/lib/table/parse-type";
import type { Column, Value } from "@/lib/table/table";
import { mention, quoteIfNeeded } from "@/lib/table/text";
import { fromLiteral } from "@/lib/table/value-text";
import type { CaseTable } from "./case";
import { dataPath, type ReadFile, readData } from "./data-path";
import { readText } from "./read-values";
import {
  COLUMNS_EXAMPLE,
  readAnswers,
  readColumnEntries,
  readRowNodes,
  readTableKeys,
  rowPattern,
  type TableKeys,
  wrongLength,
} from "./table-keys";
import { type Entry, isNull, literalOf, type Node } from "./yaml/node";
import type { Source } from "./yaml/source";

export interface FileAccess {
  readFile: ReadFile;
  /** Takes the warnings of data files. */
  problems: Problem[];
}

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

function readCellNodes(source: Source, row: Node, fields: readonly Field[]): Node[] {
  if (row.kind !== "list") {
    throw source.fault(row, `A row must be a list. Write its cells in brackets, as ${rowPattern(fields)}.`);
  }
  const { items } = row;
  if (items.length !== fields.length) throw source.fault(row, wrongLength(items.length, fields));
  return items;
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
