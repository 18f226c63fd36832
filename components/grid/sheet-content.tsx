import { CircleAlert, Plus } from "lucide-react";
import { problemOf, type Sheet } from "@/lib/case/edit/sheet";
import { STRING } from "@/lib/table/data-type";
import { CellText, Note } from "./cell-text";
import { fitValues, NOTES_COLUMN } from "./column-fit";
import type { Fill } from "./fill";
import type { Content } from "./grid-view";
import type { CellPosition } from "./selection";
import { hasNotes } from "./sheet-edits";
import styles from "./sheet-grid.module.css";
import type { GridColumn } from "./use-grid";

export function fitSheet(sheet: Sheet): GridColumn[] {
  const { columns, rowCount, rowAt } = sheet;
  const fitted = columns.map(({ name, typeText, type }, column) =>
    fitValues(name, typeText, type ?? STRING, rowCount, (row) => rowAt(row)?.cells[column]?.text?.length ?? 0),
  );
  return hasNotes(sheet) ? [...fitted, NOTES_COLUMN] : fitted;
}

/** What became of a row, in the value that is being explained. */
export interface RowLight {
  isUsed: boolean;
  why: string;
}

export function lit(content: Content, light: RowLight | undefined): Content {
  return light ? { tone: light.isUsed ? "lit" : undefined, title: light.why, ...content } : content;
}

export function gutterContent({ rowAt }: Sheet, index: number, light?: RowLight): Content {
  const row = rowAt(index);
  if (!row) return { node: <Plus role="img" aria-label="New row" />, title: "Type in this row to add it" };
  const problem = problemOf(row);
  const dot = light?.isUsed && (
    <span role="img" aria-label="used">
      ●{" "}
    </span>
  );
  if (!problem)
    return lit(
      {
        node: (
          <span>
            {dot}
            {index + 1}
          </span>
        ),
      },
      light,
    );
  return { node: <CircleAlert role="img" aria-label={`Row ${index + 1}: ${problem}`} />, tone: "bad", title: problem };
}

export function cellContent({ columns, rowAt }: Sheet, position: CellPosition): Content {
  const row = rowAt(position.row);
  const cell = row?.cells[position.column];
  if (!cell) return { node: row?.note && <Note>{row.note}</Note>, title: row?.note ?? undefined };
  const node = <CellText text={cell.text} type={columns[position.column]?.type ?? STRING} />;
  if (cell.problem === null) return { node };
  return { node: <span className={styles.unreadable}>{node}</span>, tone: "bad", title: cell.problem };
}

/** What a cell would hold after a fill, if the fill reaches it. */
export function previewContent(
  { columns }: Sheet,
  fill: Fill | undefined,
  { row, column }: CellPosition,
): Content | undefined {
  const series = fill?.columns.get(column);
  if (!fill || !series || row < fill.first || row > fill.last) return undefined;
  return { node: <CellText text={series(row - fill.first)} type={columns[column]?.type ?? STRING} />, tone: "lit" };
}

/** What is wrong at the active cell, or else the first thing that is wrong in the sheet. */
export function problemNear({ columns, rowAt, firstFault }: Sheet, { row, column }: CellPosition): string | undefined {
  const here = rowAt(row)?.cells[column]?.problem ?? rowAt(row)?.problem;
  if (here) return here;
  const badColumn = columns.find(({ problem }) => problem !== null);
  if (badColumn) return `Column ${badColumn.name}: ${badColumn.problem}`;
  const faulty = firstFault !== null && rowAt(firstFault);
  return faulty ? `Row ${firstFault + 1}: ${problemOf(faulty)}` : undefined;
}
