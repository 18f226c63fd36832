import {
  cellSelectionFeature,
  columnResizingFeature,
  columnSizingFeature,
  tableFeatures,
  useTable,
} from "@tanstack/react-table";
import { useMemo, useRef } from "react";
import { widthsIn } from "./column-fit";
import { type CellPosition, clampCell, oneCell, type Selection } from "./selection";
import { useRowWindow } from "./use-row-window";

const GUTTER = { narrowest: 40, digit: 7, padding: 12 };

export interface GridColumn {
  /** Until the user drags it. */
  width: number;
  align: "start" | "end";
  /** Whether it widens to fill the grid. */
  grows?: boolean;
}

const features = tableFeatures({ cellSelectionFeature, columnSizingFeature, columnResizingFeature });

export type Grid = ReturnType<typeof useGrid>;

/** The geometry, scrolling and selection of a grid. Rows and columns are known by position, and it holds no values. */
export function useGrid(columns: readonly GridColumn[], rowCount: number, filledRows = rowCount) {
  const element = useRef<HTMLDivElement>(null);
  const size = { rows: rowCount, filledRows, columns: columns.length };

  const gutterWidth = Math.max(GUTTER.narrowest, `${rowCount}`.length * GUTTER.digit + GUTTER.padding);
  const rows = useRowWindow(element, rowCount);
  const { first, count } = rows;
  const room = rows.width - gutterWidth;

  const table = useTable({
    features,
    columns: useMemo(
      () => widthsIn(room, columns).map((size, index) => ({ id: `${index}`, size, minSize: 48 })),
      [room, columns],
    ),
    // The table is given only the rows in sight, since it builds an object for each row that it has.
    data: useMemo(() => Array.from({ length: count }, (_, offset) => ({ index: first + offset })), [first, count]),
    getRowId: ({ index }) => `${index}`,
    columnResizeMode: "onChange",
    autoResetCellSelection: false,
    enableMultiCellRangeSelection: false,
  });

  const [range] = table.state.cellSelection;
  const cellAt = (row = "0", column = "0") => clampCell({ row: Number(row), column: Number(column) }, size);
  const selection: Selection = {
    active: cellAt(range?.anchorRowId, range?.anchorColumnId),
    reach: cellAt(range?.focusRowId, range?.focusColumnId),
  };

  function scrollTo({ row, column }: CellPosition) {
    const view = element.current;
    const target = table.getAllColumns()[column];
    if (!view || !target) return;
    const left = table
      .getAllColumns()
      .slice(0, column)
      .reduce((sum, before) => sum + before.getSize(), 0);
    const leastLeft = left + target.getSize() + gutterWidth - view.clientWidth;
    view.scrollLeft = Math.min(left, Math.max(leastLeft, view.scrollLeft));
    rows.reveal(row);
  }

  function select({ active, reach }: Selection) {
    table.selectCellRange({
      anchorRowId: `${active.row}`,
      anchorColumnId: `${active.column}`,
      focusRowId: `${reach.row}`,
      focusColumnId: `${reach.column}`,
    });
  }

  function goTo(cell: CellPosition) {
    select(oneCell(cell));
    // The cell may be in a row that this same event adds.
    requestAnimationFrame(() => scrollTo(cell));
  }

  const focus = () => element.current?.focus({ preventScroll: true });

  return { element, table, rows, columns, gutterWidth, size, selection, select, scrollTo, goTo, focus };
}
