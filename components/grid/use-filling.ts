import type { TableEdit } from "@/lib/case/edit/edit-table";
import type { Sheet } from "@/lib/case/edit/sheet";
import { type Fill, fillEdits, fillOf, fillTo } from "./fill";
import { bottomRight, topLeft } from "./selection";
import { useFillDrag } from "./use-fill-drag";
import type { Grid } from "./use-grid";

interface FillingOptions {
  /** The row to which the handle is dragged. It is the caller's state, since the grid grows to reach it. */
  draggedRow: number | null;
  onDrag: (row: number | null) => void;
  /** Making the edits may throw a `UserError`. */
  onFill: (makeEdits: () => TableEdit[]) => void;
}

/** The three ways to fill cells: down a selection, for a number of rows, and by the handle. */
export function useFilling(grid: Grid, sheet: Sheet, { draggedRow, onDrag, onFill }: FillingOptions) {
  const { selection } = grid;
  const [top, bottom] = [topLeft(selection), bottomRight(selection)];
  const lastSeed = Math.min(bottom.row, sheet.rowCount - 1);

  function write(fill: Fill | undefined) {
    if (fill) onFill(() => fillEdits(sheet, fill));
  }

  function selectRows(first: number, last: number) {
    const reach = { row: last, column: bottom.column };
    grid.goTo(reach);
    grid.select({ active: { row: first, column: top.column }, reach });
  }

  function fillDown() {
    write(fillOf(sheet, selection));
    // In the row after the table, each press adds one more.
    if (top.row === sheet.rowCount && top.row > 0) selectRows(top.row + 1, top.row + 1);
  }

  function continueTo(row: number) {
    if (row <= lastSeed) return;
    write(fillTo(sheet, selection, row));
    selectRows(top.row, row);
  }

  return {
    fillDown,
    continueFor: (rows: number) => continueTo(lastSeed + rows),
    hasHandle: bottom.row < sheet.rowCount && bottom.column < sheet.columns.length,
    holdHandle: useFillDrag(grid, { row: draggedRow, onMove: onDrag, onDrop: continueTo }),
    preview: draggedRow === null ? undefined : fillTo(sheet, selection, draggedRow),
  };
}
