import { UserError } from "@/lib/problem/user-error";
import { type DataType, printType } from "@/lib/table/data-type";
import { parseType } from "@/lib/table/parse-type";
import { mention } from "@/lib/table/text";
import { NO_REMARKS } from "../yaml/comments";
import { type CaseFile, type Edited, openCase, type TablePath } from "./case-file";
import {
  cellOf,
  copyRow,
  type Draft,
  type DraftColumn,
  type DraftRow,
  NULL_CELL,
  textOf,
  typeOf,
  without,
} from "./draft";
import { openTable } from "./stored-table";

/** Rows and columns count from 0. A cell's text is null for NULL, and a type is spelt as in a case file. */
export type TableEdit =
  /** A cell past the last row adds rows of NULLs up to it, so that a paste can grow the table. */
  | { kind: "setCells"; cells: readonly { row: number; column: number; text: string | null }[] }
  /** The cells that a new row leaves out are NULL. */
  | { kind: "insertRows"; at: number; rows: readonly (readonly (string | null)[])[] }
  | { kind: "deleteRows"; rows: readonly number[] }
  | { kind: "setNote"; row: number; note: string | null }
  | { kind: "addColumn"; at: number; name: string; type: string }
  | { kind: "renameColumn"; column: number; name: string }
  | { kind: "retypeColumn"; column: number; type: string }
  | { kind: "deleteColumn"; column: number };

/** Makes the edits in turn. Throws a `UserError` if one cannot be made. A cell that its type cannot read is written. */
export function editTable(file: CaseFile, table: TablePath, ...edits: TableEdit[]): Edited {
  const stored = openTable(openCase(file), table, file);
  return stored.write(edits.reduce(applyEdit, stored.draft));
}

function applyEdit(draft: Draft, edit: TableEdit): Draft {
  const { columns, rows } = draft;
  switch (edit.kind) {
    case "setCells":
      return { ...draft, rows: setCells(draft, edit.cells) };
    case "insertRows": {
      const types = columns.map(typeOf);
      const added = edit.rows.map((texts) => newRow(types, texts));
      return { ...draft, rows: rows.slice(0, edit.at).concat(added, rows.slice(edit.at)) };
    }
    case "deleteRows": {
      const dropped = new Set(edit.rows);
      const { kept, orphans } = without(rows, (at) => dropped.has(at), copyRow);
      return { ...draft, rows: kept, below: [...orphans, ...draft.below] };
    }
    case "setNote": {
      const note = edit.note?.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ").trim();
      const row = copyRow(itemAt(rows, edit.row, "row"), { comment: note ? `# ${note}` : null });
      return { ...draft, rows: rows.with(edit.row, row) };
    }
    case "addColumn":
      return addColumn(draft, edit.at, { ...NO_REMARKS, name: freeName(edit.name, columns), type: spell(edit.type) });
    case "renameColumn": {
      const name = freeName(edit.name, columns.toSpliced(edit.column, 1));
      return { ...draft, columns: columns.with(edit.column, { ...itemAt(columns, edit.column, "column"), name }) };
    }
    case "retypeColumn":
      return retypeColumn(draft, edit.column, spell(edit.type));
    case "deleteColumn":
      itemAt(columns, edit.column, "column");
      return {
        ...draft,
        columns: without(
          columns,
          (at) => at === edit.column,
          (column, change) => ({ ...column, ...change }),
        ).kept,
        rows: rows.map((row) => copyRow(row, { cells: row.cells.toSpliced(edit.column, 1) })),
      };
  }
}

function newRow(types: readonly (DataType | null)[], texts: readonly (string | null)[] = []): DraftRow {
  return { ...NO_REMARKS, cells: types.map((type, at) => cellOf(texts[at] ?? null, type)) };
}

function setCells({ columns, rows }: Draft, cells: Extract<TableEdit, { kind: "setCells" }>["cells"]): DraftRow[] {
  const types = columns.map(typeOf);
  const changed = rows.slice();
  for (const { row, column, text } of cells) {
    while (changed.length <= row) changed.push(newRow(types));
    const { above, comment, cells: old } = itemAt(changed, row, "row");
    const filled = [...old, ...columns.slice(old.length).map(() => NULL_CELL)];
    filled[column] = cellOf(text, itemAt(types, column, "column"));
    changed[row] = { above, comment, cells: filled };
  }
  return changed;
}

/** A row that had a cell too many needs no new one for a new last column. */
function addColumn({ columns, rows, below }: Draft, at: number, column: DraftColumn): Draft {
  const hasCell = (row: DraftRow) => at >= columns.length && row.cells.length > columns.length;
  const widen = (row: DraftRow) =>
    hasCell(row) ? row : copyRow(row, { cells: row.cells.toSpliced(at, 0, NULL_CELL) });
  return { columns: columns.toSpliced(at, 0, column), rows: rows.map(widen), below };
}

/** Cells keep their text. Only a list or a mapping has to be written anew, when it becomes a String. */
function retypeColumn(draft: Draft, at: number, type: string): Draft {
  const column = { ...itemAt(draft.columns, at, "column"), type };
  const columns = draft.columns.with(at, column);
  const isNested = ({ cells }: DraftRow) => (cells[at]?.literal?.kind ?? "scalar") !== "scalar";
  if (type !== "String" || !draft.rows.some(isNested)) return { ...draft, columns };
  const asText = (row: DraftRow) =>
    copyRow(row, { cells: row.cells.with(at, cellOf(textOf(row.cells[at] ?? NULL_CELL), typeOf(column))) });
  return { ...draft, columns, rows: draft.rows.map((row) => (isNested(row) ? asText(row) : row)) };
}

function spell(type: string): string {
  return printType(parseType(type));
}

function freeName(name: string, others: readonly DraftColumn[]): string {
  if (name.trim() === "") throw new UserError("A column needs a name. Give it one.");
  if (others.some((other) => other.name === name)) {
    throw new UserError(`There is a column ${mention(name)} already. Choose another name.`);
  }
  return name;
}

function itemAt<Item>(items: readonly Item[], at: number, noun: string): Item {
  if (at in items) return items[at] as Item;
  throw new UserError(`The table has no ${noun} ${at + 1}. It may have changed meanwhile, so try again.`);
}
