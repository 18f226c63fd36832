import { nameOf } from "@/lib/case/edit/case-file";
import type { TableEdit } from "@/lib/case/edit/edit-table";
import type { Sheet } from "@/lib/case/edit/sheet";
import { UserError } from "@/lib/problem/user-error";
import { checkShape } from "@/lib/table/files/limits";
import { counted } from "@/lib/table/text";
import type { Block } from "./clipboard-text";
import { type CellPosition, type Selection, selectedColumns, selectedRows, topLeft } from "./selection";

// A sheet's grid has one more row than the sheet, for typing a new one, and one more column if rows can have notes.

export interface CellChange extends CellPosition {
  text: string | null;
}

export function hasNotes({ file }: Sheet): boolean {
  return file === null;
}

export function textAt({ rowAt, columns }: Sheet, { row, column }: CellPosition): string | null {
  return (column < columns.length ? rowAt(row)?.cells[column]?.text : rowAt(row)?.note) ?? null;
}

export function rowsIn(sheet: Sheet, selection: Selection): number[] {
  return selectedRows(selection).filter((row) => row < sheet.rowCount);
}

export function blockIn(sheet: Sheet, selection: Selection): Block {
  const columns = selectedColumns(selection);
  return rowsIn(sheet, selection).map((row) => columns.map((column) => textAt(sheet, { row, column })));
}

/** Writes cells and notes, adding any rows that they need. */
export function writing(sheet: Sheet, changes: readonly CellChange[]): TableEdit[] {
  const isNote = ({ column }: CellChange) => column >= sheet.columns.length;
  const rowCount = changes.reduce((count, { row }) => Math.max(count, row + 1), sheet.rowCount);
  checkShape(sheet.file ?? nameOf(sheet.table), rowCount, sheet.columns.length);
  const added = Array.from({ length: rowCount - sheet.rowCount }, () => []);
  const cells = changes.filter((change) => !isNote(change));
  return [
    ...(added.length > 0 ? [{ kind: "insertRows", at: sheet.rowCount, rows: added } as const] : []),
    { kind: "setCells", cells },
    ...changes.filter(isNote).map(({ row, text }) => ({ kind: "setNote", row, note: text }) as const),
  ];
}

export function filling(sheet: Sheet, selection: Selection, text: string | null): TableEdit[] {
  const columns = selectedColumns(selection);
  return writing(
    sheet,
    rowsIn(sheet, selection).flatMap((row) => columns.map((column) => ({ row, column, text }))),
  );
}

/** One cell fills the selection. A larger block starts at its corner, and is refused if it would be cut off. */
export function pasting(sheet: Sheet, selection: Selection, block: Block): TableEdit[] {
  const width = block.reduce((most, cells) => Math.max(most, cells.length), 0);
  if (block.length === 1 && width === 1 && rowsIn(sheet, selection).length > 0) {
    return filling(sheet, selection, block[0]?.[0] ?? null);
  }
  const corner = topLeft(selection);
  const room = sheet.columns.length + (hasNotes(sheet) ? 1 : 0) - corner.column;
  if (width > room) {
    const sizes = `The pasted cells have ${counted(width, "column")}, and there is room for ${room}.`;
    throw new UserError(`${sizes} Add columns, or paste further left.`);
  }
  return writing(
    sheet,
    block.flatMap((cells, down) =>
      cells.map((text, across) => ({ row: corner.row + down, column: corner.column + across, text })),
    ),
  );
}
