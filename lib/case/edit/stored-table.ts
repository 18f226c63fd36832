import { UserError } from "@/lib/problem/user-error";
import { mention } from "@/lib/table/text";
import { readTableKeys } from "../read-table";
import type { YamlDocument } from "../yaml/document";
import type { CaseFile, Edited, TablePath } from "./case-file";
import { type Draft, sameColumns } from "./draft";
import { fileTable } from "./file-table";
import { draftColumns, draftRows, writeColumns, writeRows } from "./inline-table";

/** A table's draft, with the way back to where it is kept: the case itself, or a data file. */
export interface StoredTable {
  draft: Draft;
  file: string | null;
  /** Why `write` would refuse. */
  readOnly: string | null;
  write(changed: Draft): Edited;
}

export function openTable(document: YamlDocument, table: TablePath, { readFile }: CaseFile): StoredTable {
  const { source } = document;
  const entry = document.entry(table);
  if (!entry) throw new UserError(`The case has no table ${mention(table.at(-1) as string)}. Add it first.`);
  const keys = readTableKeys(source, entry);
  if (keys.file) return fileTable(document, table, keys, readFile ?? (() => undefined));
  const draft = { columns: draftColumns(source, keys.columns), rows: draftRows(source, keys.rows), below: [] };
  return inlineTable(document, table, draft);
}

/** Only the part that changed is written again. */
export function inlineTable(document: YamlDocument, table: TablePath, draft: Draft): StoredTable {
  function write(changed: Draft): Edited {
    const isNew = !document.entry([...table, "columns"]);
    if (isNew || !sameColumns(changed.columns, draft.columns)) writeColumns(document, table, changed.columns);
    if (isNew || changed.rows !== draft.rows) writeRows(document, table, changed);
    return { text: document.text };
  }
  return { draft, file: null, readOnly: null, write };
}
