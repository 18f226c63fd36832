import type { Problem } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import { sameType } from "../data-type";
import type { Column, Table } from "../table";
import { mention } from "../text";
import { toLiteral } from "../value-text";
import { readCell } from "./cells/read-cell";
import { type TypedColumn, typeColumns } from "./cells/type-columns";
import { absentNames, matchNames } from "./column-names";
import { binaryFormat, type Format, formatByName, textFormat, whyUnreadable } from "./formats";
import { checkFileSize } from "./limits";
import { readParquet } from "./parquet/read";
import { Reading, type ReadOptions, type Records } from "./records";
import { readCsv } from "./text/csv";
import { decodeData, hasByteOrderMark } from "./text/decode";
import { readJson } from "./text/json";
import { readShow } from "./text/show";
import { readXlsx } from "./xlsx/read";

/** A Markdown code fence, which comes along when text is copied from a chat or a README. */
const FENCE = /^(\s*)```\w*[ \t]*(?=[\r\n])/;

interface Described {
  format: Format;
  /** The line on which each row starts, or its number in a sheet. A Parquet file has none. */
  lines: number[];
  /** Warnings about what was left out or assumed, such as a title or an encoding. */
  notes: Problem[];
}

export interface DataFile extends Described {
  table: Table;
}

export interface DataCells extends Described {
  columns: TypedColumn[];
  rowCount: number;
  delimiter?: string;
}

/**
 * Reads a table from a file of any of `FORMATS`, or from pasted text, for which `file` is any label. Throws a
 * `UserError`, which has a location if the fault is inside the file, and is an `Ambiguity` if an answer would mend it.
 */
export function readDataFile(file: string, content: Uint8Array | string, options: ReadOptions = {}): DataFile {
  const reading = new Reading(file, options);
  const { columns, rowCount, format, lines, notes } = readColumns(reading, content);
  const read = columns.map((column) => ("values" in column ? column : readValues(reading, column, lines)));
  return { table: { columns: read, rowCount }, format, lines, notes };
}

/** Stops short of the values, so that a grid can show a cell that its type cannot read. */
export function readDataCells(file: string, content: Uint8Array | string, options: ReadOptions = {}): DataCells {
  const { columns, ...rest } = readColumns(new Reading(file, options), content);
  return { ...rest, columns: columns.map((column) => ("values" in column ? asCells(column) : column)) };
}

function readColumns(reading: Reading, content: Uint8Array | string) {
  const { format, found } = readFormat(reading, content);
  const names = matchNames(reading, "names" in found ? found.names : found.columns.map(({ name }) => name));
  const absent = absentNames(reading, names, format === "json" || format === "jsonl");
  const result: Omit<DataCells, "columns" | keyof Described> & { columns: (Column | TypedColumn)[]; lines: number[] } =
    "names" in found
      ? {
          columns: typeColumns(reading, { ...found, names: [...names, ...absent] }),
          rowCount: found.rows.length,
          lines: found.lines,
          delimiter: found.delimiter,
        }
      : { columns: withDeclaredTypes(reading, found, names), rowCount: found.rowCount, lines: [] };
  const notes = reading.notes.map((note): Problem => ({ file: reading.file, ...note, severity: "warning" }));
  return { ...result, format, notes };
}

function readFormat(reading: Reading, content: Uint8Array | string): { format: Format; found: Records | Table } {
  const { file } = reading;
  checkFileSize(file, content.length);
  if (typeof content === "string") {
    const isMarked = content.startsWith("\uFEFF");
    return readText(reading, content.slice(Number(isMarked)), isMarked);
  }
  const remedy = whyUnreadable(content);
  if (remedy) throw new UserError(`${mention(file)} ${remedy}.`);
  const format = binaryFormat(content) ?? (formatByName(file) === "parquet" ? "parquet" : undefined);
  if (format) return { format, found: (format === "xlsx" ? readXlsx : readParquet)(reading, content) };
  return readText(reading, decodeData(reading, content), hasByteOrderMark(content));
}

function readText(reading: Reading, content: string, isMarked: boolean): { format: Format; found: Records } {
  const text = FENCE.test(content) ? content.replace(FENCE, "$1").trimEnd().replace(/```$/, "") : content;
  const format = textFormat(reading.file, text);
  if (format === "show") return { format, found: readShow(reading, text) };
  if (format === "csv" || format === "tsv") return { format, found: readCsv(reading, text, isMarked) };
  return { format, found: readJson(reading, text, formatByName(reading.file) !== "jsonl") };
}

/** Values change type by way of their text, so that one which the declared type cannot hold is refused, not rounded. */
function withDeclaredTypes({ declared }: Reading, { columns }: Table, names: string[]): (Column | TypedColumn)[] {
  return columns.map((stored, at) => {
    const column = { ...stored, name: names[at] as string };
    const type = declared.find(({ name }) => name === column.name)?.type ?? column.type;
    return sameType(type, column.type) ? column : { ...asCells(column), type };
  });
}

function asCells({ name, type, values }: Column): TypedColumn {
  return { name, type, cells: values.map((value) => toLiteral(value, type)) };
}

function readValues({ file }: Reading, { name, type, cells }: TypedColumn, lines: readonly number[]): Column {
  const values = cells.map((cell, row) => {
    try {
      return readCell(cell, type);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const place = lines.length ? `Column ${mention(name)}` : `Row ${row + 1}, column ${mention(name)}`;
      throw new UserError(`${place}: ${error.message}`, {
        location: { file, line: lines[row] },
        details: { column: name },
      });
    }
  });
  return { name, type, values };
}
