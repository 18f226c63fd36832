import { type ReactNode, useEffect, useEffectEvent, useMemo } from "react";
import { CellText, ColumnTitle, Note, NoteTitle } from "@/components/grid/cell-text";
import { printBlock } from "@/components/grid/clipboard-text";
import { fitValues, NOTES_COLUMN } from "@/components/grid/column-fit";
import { type Content, GridView, type Tone } from "@/components/grid/grid-view";
import { type CellPosition, selectedColumns, selectedRows } from "@/components/grid/selection";
import { useClipboard } from "@/components/grid/use-clipboard";
import { useGrid } from "@/components/grid/use-grid";
import type { CellAt } from "@/lib/explain/explanation";
import { printType } from "@/lib/table/data-type";
import styles from "./diff-grid.module.css";
import {
  type DiffCell,
  type DiffColumn,
  type DiffRow,
  type DiffTable,
  diffCell,
  firstDifference,
  lengthOf,
} from "./diff-table";

interface DiffGridProps {
  label: string;
  table: DiffTable;
  /** By expected row. */
  notes?: readonly string[];
  /** Told which cell of the output is active, if the active cell is one. */
  onSelect?: (cell: CellAt | null) => void;
  onClick?: () => void;
  /** Asked for by a double click or Enter on a cell that has an expected value. */
  onOpenExpected?: (row: number, column: string) => void;
}

const MARKS: Partial<Record<DiffRow["kind"] | DiffColumn["kind"], { sign: string; word: string; tone: Tone }>> = {
  changed: { sign: "≠", word: "changed", tone: "bad" },
  missing: { sign: "−", word: "missing", tone: "bad" },
  unexpected: { sign: "+", word: "unexpected", tone: "warn" },
};

const NO_NOTES: readonly string[] = [];

export function DiffGrid({ label, table, notes = NO_NOTES, onSelect, onClick, onOpenExpected }: DiffGridProps) {
  const { columns, rows } = table;
  const layout = useMemo(() => {
    const fitted = columns.map((column) => {
      const lengthAt = (row: number) => lengthOf(cellOf(rows[row], column));
      return fitValues(column.name, detailOf(column), column.type, rows.length, lengthAt);
    });
    const hasNotes = notes.some((note) => note !== "");
    return hasNotes ? [...fitted, NOTES_COLUMN] : fitted;
  }, [columns, rows, notes]);
  const grid = useGrid(layout, rows.length);

  // A rerun that first differs in the same place leaves the grid where the user has scrolled it.
  const { row: firstRow, column: firstColumn = 0 } = useMemo(() => firstDifference(table), [table]) ?? {};
  const goTo = useEffectEvent(grid.goTo);
  useEffect(() => {
    if (firstRow !== undefined) goTo({ row: firstRow, column: firstColumn });
  }, [firstRow, firstColumn]);

  const [activeRow, activeColumn] = [rows[grid.selection.active.row], columns[grid.selection.active.column]];
  const outputRow = activeRow && "actual" in activeRow ? activeRow.actual : undefined;
  const outputColumn = activeColumn?.actual?.name;
  const tell = useEffectEvent((row: number | undefined, column: string | undefined) => {
    onSelect?.(row === undefined || column === undefined ? null : { row, column });
  });
  useEffect(() => tell(outputRow, outputColumn), [outputRow, outputColumn]);

  const noteAt = (row: DiffRow | undefined) => (row && "expected" in row ? notes[row.expected] : undefined) ?? "";

  useClipboard(grid.element, "copy", (clipboard) => {
    const block = selectedRows(grid.selection).map((row) =>
      selectedColumns(grid.selection).map((index) => {
        if (!columns[index]) return noteAt(rows[row]) || null;
        const cell = cellOf(rows[row], columns[index]);
        return cell.kind === "absent" ? null : cell.kind === "value" ? cell.text : cell.actual;
      }),
    );
    clipboard.setData("text/plain", printBlock(block));
  });

  function openExpected() {
    if (activeRow && "expected" in activeRow && activeColumn?.expected)
      onOpenExpected?.(activeRow.expected, activeColumn.name);
  }

  function cell(position: CellPosition): Content {
    const [row, column] = [rows[position.row], columns[position.column]];
    if (!row || !column) return { node: <Note>{noteAt(row)}</Note>, title: noteAt(row) };
    return contentOf(row, column);
  }

  return (
    <GridView
      grid={grid}
      label={label}
      readOnly
      header={(index) => headerOf(columns[index])}
      gutter={(index) => gutterOf(rows[index], table.places?.[index] ?? index)}
      cell={cell}
      onClickCell={onClick}
      onOpenCell={openExpected}
      onKeyDown={({ key }) => key === "Enter" && openExpected()}
    />
  );
}

function cellOf(row: DiffRow | undefined, column: DiffColumn): DiffCell {
  return row ? diffCell(row, column) : { kind: "absent" };
}

function detailOf({ kind, type }: DiffColumn): string {
  const mark = MARKS[kind];
  return mark ? `${mark.sign} ${mark.word}` : printType(type);
}

function headerOf(column: DiffColumn | undefined): Content {
  if (!column) return { node: <NoteTitle /> };
  const node = <ColumnTitle name={column.name} detail={detailOf(column)} />;
  return { node, tone: MARKS[column.kind]?.tone, title: `${column.name}: ${printType(column.type)}` };
}

function gutterOf(row: DiffRow | undefined, index: number): Content {
  const mark = row && MARKS[row.kind];
  if (!mark) return { node: index + 1 };
  const node = (
    <span className={styles.sign} role="img" aria-label={`${mark.word} row`}>
      {mark.sign}
    </span>
  );
  return { node, tone: mark.tone, title: `Row ${index + 1}: ${mark.word}` };
}

function contentOf(row: DiffRow, column: DiffColumn): Content {
  const cell = diffCell(row, column);
  const text = (value: string | null): ReactNode => <CellText text={value} type={column.type} />;
  if (cell.kind === "absent") return { node: null };
  if (cell.kind === "changed") {
    const node = (
      <span className={styles.change}>
        <del>{text(cell.expected)}</del> → <ins>{text(cell.actual)}</ins>
      </span>
    );
    return { node, tone: "bad", title: `Expected ${cell.expected ?? "NULL"}, but got ${cell.actual ?? "NULL"}` };
  }
  const kinds = [row.kind, column.kind];
  if (kinds.includes("missing")) {
    return { node: <del className={styles.missing}>{text(cell.text)}</del>, tone: "bad", title: "Not in the output" };
  }
  if (kinds.includes("unexpected")) return { node: text(cell.text), tone: "warn", title: "Not expected" };
  return { node: text(cell.text), title: cell.text ?? undefined };
}
