import { CircleAlert, Plus } from "lucide-react";
import type { Sheet } from "@/lib/case/edit/sheet";
import { STRING } from "@/lib/table/data-type";
import { CellText, Note } from "./cell-text";
import { fitValues, NOTES_COLUMN } from "./column-fit";
import type { Content } from "./grid-view";
import type { CellPosition } from "./selection";
import { hasNotes } from "./sheet-edits";
import styles from "./sheet-grid.module.css";
import type { GridColumn } from "./use-grid";

export function fitSheet(sheet: Sheet): GridColumn[] {
  const { columns, rows } = sheet;
  const fitted = columns.map(({ name, typeText, type }, column) =>
    fitValues(name, typeText, type ?? STRING, rows.length, (row) => rows[row]?.cells[column]?.text?.length ?? 0),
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

export function gutterContent({ rows }: Sheet, index: number, light?: RowLight): Content {
  const row = rows[index];
  if (!row) return { node: <Plus role="img" aria-label="New row" />, title: "Type in this row to add it" };
  const problem = row.problem ?? row.cells.find((cell) => cell.problem !== null)?.problem;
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

export function cellContent({ columns, rows }: Sheet, position: CellPosition): Content {
  const row = rows[position.row];
  const cell = row?.cells[position.column];
  if (!cell) return { node: row?.note && <Note>{row.note}</Note>, title: row?.note ?? undefined };
  const node = <CellText text={cell.text} type={columns[position.column]?.type ?? STRING} />;
  if (cell.problem === null) return { node };
  return { node: <span className={styles.unreadable}>{node}</span>, tone: "bad", title: cell.problem };
}

/** What is wrong at the active cell, or else the first thing that is wrong in the sheet. */
export function problemNear({ columns, rows }: Sheet, { row, column }: CellPosition): string | undefined {
  const here = rows[row]?.cells[column]?.problem ?? rows[row]?.problem;
  if (here) return here;
  const badColumn = columns.find(({ problem }) => problem !== null);
  if (badColumn) return `Column ${badColumn.name}: ${badColumn.problem}`;
  for (const [index, { problem, cells }] of rows.entries()) {
    const first = problem ?? cells.find((cell) => cell.problem !== null)?.problem;
    if (first) return `Row ${index + 1}: ${first}`;
  }
  return undefined;
}
