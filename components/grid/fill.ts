import type { TableEdit } from "@/lib/case/edit/edit-table";
import type { Sheet } from "@/lib/case/edit/sheet";
import { STRING } from "@/lib/table/data-type";
import { type Series, seriesOf, steppedSeries } from "@/lib/table/series";
import { bottomRight, type Selection, selectedColumns, topLeft } from "./selection";
import { textAt, writing } from "./sheet-edits";

/** The rows from `first` to `last` are to be written. Each column's series counts from `first`. */
export interface Fill {
  first: number;
  last: number;
  columns: Map<number, Series>;
}

/** Two rows always have a step, so it takes a third to show that the rows above a cell are a series. */
const ROWS_ABOVE = 3;

/** Continues the selected cells down to a row. */
export function fillTo(sheet: Sheet, selection: Selection, last: number): Fill {
  const first = Math.min(bottomRight(selection).row + 1, sheet.rowCount);
  return fillFrom(sheet, selection, topLeft(selection).row, { first, last });
}

/**
 * What "fill down" means for a selection. Its blank last rows continue the others, or if it has none, all continue its
 * first row. A selection within one row continues the rows above.
 */
export function fillOf(sheet: Sheet, selection: Selection): Fill | undefined {
  const [top, last] = [topLeft(selection).row, bottomRight(selection).row];
  const columns = selectedColumns(selection);
  let first = last + 1;
  while (first > top && columns.every((column) => textAt(sheet, { row: first - 1, column }) === null)) first--;
  if (top < last && first > top)
    return fillFrom(sheet, selection, top, { first: first > last ? top + 1 : first, last });
  if (top === 0) return undefined;
  return fillFrom(sheet, selection, Math.max(0, top - ROWS_ABOVE), { first: top, last }, true);
}

function fillFrom(sheet: Sheet, selection: Selection, top: number, rows: Omit<Fill, "columns">, isGuess = false): Fill {
  const columns = selectedColumns(selection).flatMap((column): [number, Series][] => {
    if (column >= sheet.columns.length) return [];
    const type = sheet.columns[column]?.type ?? STRING;
    const all = Array.from({ length: rows.first - top }, (_, at) => textAt(sheet, { row: top + at, column }));
    const seeds = isGuess && !steppedSeries(all, type) ? all.slice(-1) : all;
    const series = seriesOf(seeds, type);
    return [[column, (place) => series(seeds.length + place)]];
  });
  return { ...rows, columns: new Map(columns) };
}

export function fillEdits(sheet: Sheet, { first, last, columns }: Fill): TableEdit[] {
  const changes = [];
  for (let row = first; row <= last; row++) {
    for (const [column, series] of columns) changes.push({ row, column, text: series(row - first) });
  }
  return writing(sheet, changes);
}
