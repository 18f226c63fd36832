import {
  cellSelectionFeature,
  columnResizingFeature,
  columnSizingFeature,
  tableFeatures,
  useTable,
} from "@tanstack/react-table";
import { useVirtualizer } from "@tanstack/react-virtual";
import { useMemo, useRef } from "react";
import { type CellPosition, clampCell, oneCell, type Selection } from "./selection";

export const ROW_HEIGHT = 26;
export const HEADER_HEIGHT = 40;
export const GUTTER_WIDTH = 40;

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
export function useGrid(columns: readonly GridColumn[], rowCount: number) {
  const element = useRef<HTMLDivElement>(null);
  const size = { rows: rowCount, columns: columns.length };

  const table = useTable({
    features,
    columns: useMemo(
      () => columns.map(({ width }, index) => ({ id: `${index}`, size: width, minSize: 48 })),
      [columns],
    ),
    data: useMemo(() => Array.from({ length: rowCount }, (_, index) => ({ index })), [rowCount]),
    columnResizeMode: "onChange",
    autoResetCellSelection: false,
    enableMultiCellRangeSelection: false,
  });

  const virtualizer = useVirtualizer({
    count: rowCount,
    getScrollElement: () => element.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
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
    const top = row * ROW_HEIGHT;
    const left = table
      .getAllColumns()
      .slice(0, column)
      .reduce((sum, before) => sum + before.getSize(), 0);
    const leastTop = top + ROW_HEIGHT + HEADER_HEIGHT - view.clientHeight;
    const leastLeft = left + target.getSize() + GUTTER_WIDTH - view.clientWidth;
    view.scrollTo(
      Math.min(left, Math.max(leastLeft, view.scrollLeft)),
      Math.min(top, Math.max(leastTop, view.scrollTop)),
    );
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

  return { element, table, virtualizer, columns, size, selection, select, scrollTo, goTo, focus };
}
