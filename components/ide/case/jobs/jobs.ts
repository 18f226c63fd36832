import { type Block, parseBlock } from "@/components/grid/clipboard-text";
import type { Selection } from "@/components/grid/selection";
import { topLeft } from "@/components/grid/selection";
import { pasting } from "@/components/grid/sheet-edits";
import { missingFile } from "@/lib/case/data-path";
import { acceptOutput } from "@/lib/case/edit/accept-output";
import type { CaseFile, DataRows, TablePath } from "@/lib/case/edit/case-file";
import { readDataRows } from "@/lib/case/edit/data-rows";
import { editTable, type TableEdit } from "@/lib/case/edit/edit-table";
import { importTable } from "@/lib/case/edit/import-table";
import { readSheets, type Sheet } from "@/lib/case/edit/sheet";
import { moveToFile, tableValues } from "@/lib/case/edit/whole-table";
import { STRING } from "@/lib/table/data-type";
import { typeColumns } from "@/lib/table/files/cells/type-columns";
import type { Format } from "@/lib/table/files/formats";
import type { Answers } from "@/lib/table/files/questions";
import { Reading, type ReadOptions, textOf } from "@/lib/table/files/records";
import { writeDataFile } from "@/lib/table/files/write-data-file";
import type { Table } from "@/lib/table/table";

/** One table of a case, as plain data that a worker can be sent. */
export interface TableCopy {
  path: string;
  text: string;
  sparePath: string;
  table: TablePath;
  /** What its data file holds, if it has one that can be read. */
  data: DataRows | null;
}

export interface Export {
  format: Format;
  forSpreadsheet?: boolean;
}

/** All that needs a file's reader or writer, or takes longer the more rows there are. */
export const JOBS = {
  read: readDataRows,

  async import(copy: TableCopy, name: string, source: Blob | string, options: ReadOptions) {
    const content = typeof source === "string" ? source : new Uint8Array(await source.arrayBuffer());
    return importTable(fileOf(copy), copy.table, name, content, options);
  },

  export(source: TableCopy | Table, { format, forSpreadsheet }: Export) {
    const table = "columns" in source ? source : tableValues(fileOf(source), source.table);
    return writeDataFile(table, format, { forSpreadsheet });
  },

  paste(copy: TableCopy, selection: Selection, text: string, delimiter: "\t" | ",", answers: Answers) {
    const file = fileOf(copy);
    const sheet = readSheets(file).case?.sheets.find(({ table }) => table.join() === copy.table.join()) as Sheet;
    const block = respell(parseBlock(text, delimiter), sheet.columns.slice(topLeft(selection).column), answers);
    return editTable(file, copy.table, ...pasting(sheet, selection, block));
  },

  edit: (copy: TableCopy, edits: TableEdit[]) => editTable(fileOf(copy), copy.table, ...edits),
  accept: (copy: TableCopy, output: Table, keys: string[]) => acceptOutput(fileOf(copy), output, keys),
  move: (copy: TableCopy) => moveToFile(fileOf(copy), copy.table, copy.sparePath),
};

function fileOf({ path, text, sparePath, data }: TableCopy): CaseFile {
  const readData: CaseFile["readData"] = (request) => {
    if (data) return data;
    throw missingFile(request.path);
  };
  return { path, text, sparePath, readData };
}

/** A spreadsheet copies numbers and dates as it shows them, so they are read as those of a file are. */
function respell(block: Block, columns: Sheet["columns"], answers: Answers): Block {
  const declared = columns.map(({ name, type }) => ({ name, type: type ?? STRING }));
  const records = { names: declared.map(({ name }) => name), rows: block, lines: [] };
  const typed = typeColumns(new Reading("The pasted text", { declared, answers }), records);
  return block.map((texts, row) =>
    texts.map((text, at) => {
      const cell = typed[at] ? typed[at].cells[row] : text;
      return cell === null ? null : textOf(cell);
    }),
  );
}
