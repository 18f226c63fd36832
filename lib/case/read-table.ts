import { offer } from "@/lib/problem/suggest";
import { UserError } from "@/lib/problem/user-error";
import { type Field, sameType } from "@/lib/table/data-type";
import { readDataFile } from "@/lib/table/files/data-file";
import { parseType } from "@/lib/table/parse-type";
import type { Column, Table, Value } from "@/lib/table/table";
import { counted, mention } from "@/lib/table/text";
import { fromLiteral, parseValue, printValue } from "@/lib/table/value-text";
import type { CaseTable } from "./case";
import { dataPath, isParquet, type ReadFile, readData } from "./data-path";
import { readEntries, readKeys, readText } from "./read-values";
import { type Entry, isNull, literalOf, type Node } from "./yaml/node";
import type { Source } from "./yaml/source";

export interface DataAccess {
  readFile: ReadFile;
  /** May throw a `UserError`. */
  readParquet?: (bytes: Uint8Array, path: string) => Table;
}

export const TABLE_KEYS = ["file", "columns", "rows"] as const;

const COLUMNS_EXAMPLE = "columns: {user_id: String, amount: Float64}";

export function readTable(source: Source, entry: Entry, access: DataAccess): CaseTable {
  const { file, columns, rows } = readTableKeys(source, entry);
  const location = source.locate(entry.key);
  const fields = columns ? readFields(source, columns) : [];
  if (file) return { location, ...source.at(file.value, () => readFileTable(source, file, fields, access)) };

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

export function readTableKeys(source: Source, entry: Entry) {
  const keys = readKeys(source, readEntries(source, entry, COLUMNS_EXAMPLE), TABLE_KEYS, "A table");
  if (keys.file && keys.rows) throw source.fault(keys.rows.key, "A table has a file or rows, not both. Remove one.");
  if (!keys.file && !keys.columns) {
    const remedy = `Add them like \`${COLUMNS_EXAMPLE}\`, or name a data file with \`file:\`.`;
    throw source.fault(entry.key, `The table ${mention(entry.key.text)} has no columns. ${remedy}`);
  }
  return keys;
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
  if (row.items.length !== fields.length) throw source.fault(row, wrongLength(row.items.length, fields));
  return row.items;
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

function readFileTable(source: Source, entry: Entry, fields: readonly Field[], { readFile, readParquet }: DataAccess) {
  const file = dataPath(source.file, readText(source, entry));
  const bytes = readData(file, readFile);
  if (!isParquet(file)) {
    const { table, lines } = readDataFile(file, bytes, fields);
    return { table, rows: { file, lines } };
  }
  if (!readParquet) throw new UserError("A Parquet file cannot be read here. Save the table as CSV or JSON.");
  return { table: withTypes(file, readParquet(bytes, file), fields), rows: { file, lines: [] } };
}

/** Values go by way of their text, so that one which the declared type cannot hold is refused and not rounded. */
function withTypes(file: string, table: Table, fields: readonly Field[]): Table {
  const columns = [...table.columns];
  const names = columns.map(({ name }) => name);
  for (const { name, type } of fields) {
    const column = columns[names.indexOf(name)];
    if (!column)
      throw new UserError(`${mention(file)} has no column ${mention(name)}. ${offer(name, names, "Its columns")}`);
    if (sameType(column.type, type)) continue;
    const values = column.values.map((value, row) => {
      try {
        return value === null ? null : parseValue(printValue(value, column.type), type);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        throw new UserError(`Row ${row + 1} of ${mention(file)}, column ${mention(name)}: ${error.message}`);
      }
    });
    columns[names.indexOf(name)] = { name, type, values };
  }
  return { ...table, columns };
}
