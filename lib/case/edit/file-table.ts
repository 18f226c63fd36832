import { UserError } from "@/lib/problem/user-error";
import { printType } from "@/lib/table/data-type";
import {
  countRows,
  type PrintedTable,
  type Printing,
  printedRow,
  printTable,
} from "@/lib/table/files/text/printed-table";
import { mention, quoteIfNeeded } from "@/lib/table/text";
import { dataPath, missingFile } from "../data-path";
import { readText } from "../read-values";
import { readAnswers, TABLE_KEYS, type TableKeys } from "../table-keys";
import { NO_REMARKS } from "../yaml/comments";
import type { YamlDocument } from "../yaml/document";
import type { Entry } from "../yaml/node";
import type { CaseFile, DataFileEdit, DataRequest, Edited, TablePath } from "./case-file";
import { type Draft, type DraftCell, type DraftRow, fieldOf, sameColumns } from "./draft";
import { draftColumns, writeColumns } from "./inline-table";
import type { StoredTable } from "./stored-table";

/** A row of a data file that no edit has touched. Its cells are read when they are asked for. */
class FileRow implements DraftRow {
  readonly above = NO_REMARKS.above;
  readonly comment = null;

  constructor(
    readonly table: PrintedTable,
    readonly index: number,
  ) {}

  get cells(): DraftCell[] {
    return printedRow(this.table, this.index).map((literal) => ({ literal }));
  }
}

/** A table in a data file. An edit prints only the rows that it changed, unless it changed the columns. */
export function fileTable(document: YamlDocument, table: TablePath, keys: TableKeys, file: CaseFile): StoredTable {
  const { source } = document;
  const path = dataPath(source.file, readText(source, keys.file as Entry));
  const declared = draftColumns(source, keys.columns);
  const answers = readAnswers(source, keys);
  if (!file.readData) throw missingFile(path);
  const data = file.readData({ path, declared: declared.map(fieldOf), answers });
  const { table: printed, readOnly } = data;
  const columns = printed.fields.map(
    ({ name, type }) =>
      declared.find((column) => column.name === name) ?? { ...NO_REMARKS, name, type: printType(type) },
  );
  const rows: DraftRow[] = [];
  for (let index = 0; index < countRows(printed); index++) rows.push(new FileRow(printed, index));

  function write(changed: Draft): Edited {
    if (readOnly) throw new UserError(readOnly);
    if (changed.rows.some(({ comment }) => comment !== null)) {
      throw new UserError(`${mention(path)} cannot hold notes. Put the note in the case's description.`);
    }
    // Were the types left to the cells, an edit could change them.
    if (!sameColumns(declared, changed.columns)) writeColumns(document, table, changed.columns);
    const old = sameColumns(columns, changed.columns) ? printed : undefined;
    return { text: document.text, dataFile: printFile({ path, answers }, printed, changed, old) };
  }
  return { draft: { columns, rows, below: [] }, file: path, data, write };
}

/** Puts the table in a new CSV file. `sparePath` must be in the case's folder. */
export function writeToNewFile(document: YamlDocument, table: TablePath, draft: Draft, sparePath: string): Edited {
  const path = `${sparePath}.csv`;
  const dataFile = printFile({ path, answers: {} }, { format: "csv", dialect: {} }, draft);
  nameFile(document, table, path);
  writeColumns(document, table, draft.columns);
  return { text: document.text, dataFile };
}

/** Makes a file in the case's folder the table's only source of rows. */
export function nameFile(document: YamlDocument, table: TablePath, path: string): void {
  document.set([...table, "file"], { inline: quoteIfNeeded(path.slice(path.lastIndexOf("/") + 1)) }, TABLE_KEYS);
  for (const key of TABLE_KEYS) if (key !== "file" && key !== "columns") document.remove([...table, key]);
}

function printFile(
  request: Omit<DataRequest, "declared">,
  { format, dialect }: Omit<Printing, "fields">,
  { columns, rows }: Draft,
  old?: PrintedTable,
): DataFileEdit {
  const fields = columns.map(fieldOf);
  const rowAt = (at: number) => {
    const row = rows[at] as DraftRow;
    return row instanceof FileRow && row.table === old ? row.index : row.cells.map(({ literal }) => literal);
  };
  const table = printTable({ format, dialect, fields }, rows.length, rowAt, old);
  return { request: { ...request, declared: fields }, bytes: table.bytes, rows: { table, readOnly: null } };
}
