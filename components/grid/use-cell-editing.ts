import { useRef, useState } from "react";
import { faultOf } from "@/components/ui/fault";
import type { TableEdit } from "@/lib/case/edit/edit-table";
import type { Sheet } from "@/lib/case/edit/sheet";
import { parseValue } from "@/lib/table/value-text";
import type { Onward } from "./cell-input";
import type { CellPosition } from "./selection";
import { textAt, writing } from "./sheet-edits";
import { blankStruct, cellFromTyped, typedFromCell } from "./typed-text";
import type { Grid } from "./use-grid";

export interface SheetWriter {
  /** Returns whether anything has changed. Edits that `continue` are undone along with the last. */
  onEdit: (edits: TableEdit[], continues?: boolean) => boolean;
  /** Undoes the last edit. */
  onTakeBack: () => void;
}

interface Editing {
  at: CellPosition;
  typed: string;
  selectsAll: boolean;
  isTouched: boolean;
}

/** In a larger table, writing the file on every keystroke would slow the typing, so it waits for the cell's end. */
const MOST_LIVE_ROWS = 300;

/** Typing in a cell. Each keystroke that leaves a readable value is written at once, so that the case reruns. */
export function useCellEditing(grid: Grid, sheet: Sheet, { onEdit, onTakeBack }: SheetWriter) {
  const [editing, setEditing] = useState<Editing | null>(null);
  const hasWritten = useRef(false);
  const typeAt = ({ column }: CellPosition) => sheet.columns[column]?.type;

  function cellOf({ at, typed }: Editing): string | null {
    const type = typeAt(at);
    return type ? cellFromTyped(typed, type) : typed;
  }

  function faultIn(edit: Editing): string | undefined {
    const [cell, type] = [cellOf(edit), typeAt(edit.at)];
    return cell === null || !type ? undefined : faultOf(() => parseValue(cell, type));
  }

  function write(edit: Editing) {
    const changed = onEdit(writing(sheet, [{ ...edit.at, text: cellOf(edit) }]), hasWritten.current);
    hasWritten.current ||= changed;
  }

  function update(edit: Editing) {
    setEditing(edit);
    if (edit.isTouched && sheet.rowCount <= MOST_LIVE_ROWS && faultIn(edit) === undefined) write(edit);
  }

  /** A first character replaces the cell's text, as in a spreadsheet. */
  function start(character?: string) {
    const at = grid.selection.active;
    const [text, type] = [textAt(sheet, at), typeAt(at)];
    const isNew = at.row >= sheet.rowCount;
    const blank = text === null && type ? blankStruct(type) : undefined;
    const typed = character ?? blank ?? (type && !isNew ? typedFromCell(text, type) : (text ?? ""));
    hasWritten.current = false;
    grid.goTo(at);
    update({
      at,
      typed,
      selectsAll: character === undefined && text === null && !blank,
      isTouched: character !== undefined,
    });
  }

  function finish(onward?: Onward) {
    if (!editing) return;
    if (editing.isTouched) write(editing);
    setEditing(null);
    if (!onward) return;
    grid.goTo(nextCell(editing.at, onward, sheet.columns.length));
    grid.focus();
  }

  function cancel() {
    if (hasWritten.current) onTakeBack();
    setEditing(null);
    grid.focus();
  }

  return {
    editing,
    fault: editing?.isTouched ? faultIn(editing) : undefined,
    start,
    type: (typed: string) => editing && update({ ...editing, typed, isTouched: true }),
    finish,
    cancel,
  };
}

/** Tab passes over the note to the next row, so that a table can be typed without a pause. */
function nextCell({ row, column }: CellPosition, onward: Onward, columnCount: number): CellPosition {
  switch (onward) {
    case "down":
      return { row: row + 1, column };
    case "up":
      return { row: Math.max(0, row - 1), column };
    case "right":
      return column + 1 < columnCount ? { row, column: column + 1 } : { row: row + 1, column: 0 };
    case "left":
      return { row, column: Math.max(0, column - 1) };
  }
}
