import { UserError } from "@/lib/problem/user-error";
import { mention } from "@/lib/table/text";
import { readTableKeys } from "../table-keys";
import type { YamlDocument } from "../yaml/document";
import type { CaseFile, DataRows, Edited, TablePath } from "./case-file";
import { type Draft, hasRemarks, sameColumns } from "./draft";
import { fileTable, writeToNewFile } from "./file-table";
import { draftColumns, draftRows, writeColumns, writeRows } from "./inline-table";

/** More rows than this would bury the rest of a case, and each edit of them would read the whole case again. */
export const MOST_INLINE_ROWS = 1000;

/** A table's draft, with the way back to where it is kept: the case itself, or a data file. */
export interface StoredTable {
  draft: Draft;
  file: string | null;
  /** What that file holds. */
  data: DataRows | null;
  write(changed: Draft): Edited;
}

export function openTable(document: YamlDocument, table: TablePath, file: CaseFile): StoredTable {
  const { source } = document;
  const entry = document.entry(table);
  if (!entry) throw new UserError(`The case has no table ${mention(table.at(-1) as string)}. Add it first.`);
  const keys = readTableKeys(source, entry);
  if (keys.file) return fileTable(document, table, keys, file);
  const draft = { columns: draftColumns(source, keys.columns), rows: draftRows(source, keys.rows), below: [] };
  return inlineTable(document, table, draft, file);
}

/** Only the part that changed is written again. A change that adds very many rows moves the table to a data file. */
export function inlineTable(document: YamlDocument, table: TablePath, draft: Draft, file: CaseFile): StoredTable {
  function write(changed: Draft): Edited {
    const hasOutgrown = changed.rows.length - draft.rows.length > MOST_INLINE_ROWS && !hasRemarks(changed);
    if (hasOutgrown && file.sparePath) return writeToNewFile(document, table, changed, file.sparePath);
    const isNew = !document.entry([...table, "columns"]);
    if (isNew || !sameColumns(changed.columns, draft.columns)) writeColumns(document, table, changed.columns);
    if (isNew || changed.rows !== draft.rows) writeRows(document, table, changed);
    return { text: document.text };
  }
  return { draft, file: null, data: null, write };
}
