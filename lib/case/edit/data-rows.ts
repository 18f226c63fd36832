import { type DataCells, readDataCells } from "@/lib/table/files/data-file";
import { literalOf } from "@/lib/table/files/records";
import { hasByteOrderMark } from "@/lib/table/files/text/decode";
import { printTable } from "@/lib/table/files/text/printed-table";
import { mention } from "@/lib/table/text";
import { type ReadFile, readData } from "../data-path";
import type { DataRequest, DataRows, ReadData } from "./case-file";

const CARRIAGE_RETURN = 13;

/** Reads each file when it is asked for, on this thread. */
export function dataReader(readFile: ReadFile): ReadData {
  return (request) => readDataRows(request, readData(request.path, readFile));
}

/** The table is printed with the file's own separator, line breaks and byte order mark, which an edit then keeps. */
export function readDataRows({ path, declared, answers }: DataRequest, bytes: Uint8Array): DataRows {
  const content = readDataCells(path, bytes, { declared, answers });
  const { columns, rowCount, delimiter, format, notes } = content;
  const fields = columns.map(({ name, type }) => ({ name, type }));
  const rowAt = (row: number) => cellsAt(content, row);
  const remedy = "Make an editable copy of it.";
  if (format === "parquet" || format === "xlsx" || format === "show") {
    const table = printTable({ format: "csv", dialect: {}, fields }, rowCount, rowAt);
    return { table, readOnly: `${mention(path)} cannot be edited here. ${remedy}` };
  }
  const dialect = {
    delimiter: columns.length > 1 ? delimiter : undefined,
    lineBreak: bytes.includes(CARRIAGE_RETURN) ? "\r\n" : "\n",
    isMarked: hasByteOrderMark(bytes),
    padsDecimals: delimiter === ";" || answers.decimal === "comma",
  };
  const readOnly = notes[0] ? `An edit would lose part of ${mention(path)}. ${notes[0].message} ${remedy}` : null;
  return { table: printTable({ format, dialect, fields }, rowCount, rowAt), readOnly };
}

export function cellsAt({ columns }: DataCells, row: number) {
  return columns.map(({ cells }) => literalOf(cells[row] ?? null));
}
