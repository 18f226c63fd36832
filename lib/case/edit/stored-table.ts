import { UserError } from "@/lib/problem/user-error";
import { printType, STRING } from "@/lib/table/data-type";
import { readRecords } from "@/lib/table/files/data-file";
import { inferType } from "@/lib/table/files/infer-type";
import { printDataFile } from "@/lib/table/files/print-data-file";
import type { Records } from "@/lib/table/files/records";
import { mention } from "@/lib/table/text";
import { dataPath, isParquet, readData } from "../data-path";
import { readTableKeys } from "../read-table";
import { readText } from "../read-values";
import { NO_REMARKS } from "../yaml/comments";
import type { YamlDocument } from "../yaml/document";
import type { CaseFile, Edited, TablePath } from "./case-file";
import { type Draft, type DraftColumn, typeOf } from "./draft";
import { draftColumns, draftRows, writeColumns, writeRows } from "./inline-table";

/** A table's draft, with the way back to where it is kept: the case itself, or a data file. */
export interface StoredTable {
  draft: Draft;
  file: string | null;
  write(changed: Draft): Edited;
}

export function openTable(document: YamlDocument, table: TablePath, { readFile }: CaseFile): StoredTable {
  const { source } = document;
  const entry = document.entry(table);
  if (!entry) throw new UserError(`The case has no table ${mention(table.at(-1) as string)}. Add it first.`);
  const keys = readTableKeys(source, entry);
  const declared = draftColumns(source, keys.columns);
  if (!keys.file)
    return inlineTable(document, table, { columns: declared, rows: draftRows(source, keys.rows), below: [] });

  const file = dataPath(source.file, readText(source, keys.file));
  if (isParquet(file))
    throw new UserError(`${mention(file)} cannot be edited here. Save it as CSV or JSON to edit it.`);
  return fileTable(document, table, declared, file, readData(file, readFile ?? (() => undefined)));
}

/** Only the part that changed is written again. */
export function inlineTable(document: YamlDocument, table: TablePath, draft: Draft): StoredTable {
  function write(changed: Draft): Edited {
    const isNew = !document.entry([...table, "columns"]);
    if (isNew || !sameColumns(changed.columns, draft.columns)) writeColumns(document, table, changed.columns);
    if (isNew || changed.rows !== draft.rows) writeRows(document, table, changed);
    return { text: document.text };
  }
  return { draft, file: null, write };
}

function fileTable(
  document: YamlDocument,
  table: TablePath,
  declared: DraftColumn[],
  file: string,
  bytes: Uint8Array,
): StoredTable {
  const names = declared.map(({ name }) => name);
  const records = readRecords(file, bytes, names);
  const columnsOf = (content: Records) =>
    content.names.map((name, at): DraftColumn => {
      const inferred = () => printType(inferType(content.rows.map((row) => row[at] ?? null)));
      return declared[names.indexOf(name)] ?? { ...NO_REMARKS, name, type: inferred() };
    });
  const columns = columnsOf(records);
  const rows = records.rows.map((row, at) => ({
    ...NO_REMARKS,
    cells: columns.map((_, column) => ({ literal: row[column] ?? null })),
    line: records.lines[at] ?? null,
  }));

  function write(changed: Draft): Edited {
    if (changed.rows.some(({ comment }) => comment !== null)) {
      throw new UserError(`${mention(file)} cannot hold notes. Put the note in the case's description.`);
    }
    const fields = changed.columns.map((column) => ({ name: column.name, type: typeOf(column) ?? STRING }));
    const literals = changed.rows.map(({ cells }) => cells.map(({ literal }) => literal));
    const text = printDataFile(file, fields, literals, bytes);

    // The types are declared as soon as the file alone would no longer give the ones that the user sees.
    const written = readRecords(file, new TextEncoder().encode(text));
    const isStale = names.some((name) => !written.names.includes(name));
    if (isStale || !sameColumns(columnsOf(written), changed.columns)) writeColumns(document, table, changed.columns);
    return { text: document.text, dataFile: { path: file, text } };
  }
  return { draft: { columns, rows, below: [] }, file, write };
}

function sameColumns(a: readonly DraftColumn[], b: readonly DraftColumn[]): boolean {
  return a.length === b.length && a.every(({ name, type }, at) => name === b[at]?.name && type === b[at].type);
}
