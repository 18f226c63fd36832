import type { ReactNode } from "react";
import { type DiffColumn, type DiffRow, type DiffTable, diffCell, lengthOf } from "@/components/diff/diff-table";
import { CellText, ColumnTitle, Note, NoteTitle } from "@/components/grid/cell-text";
import { fitValues } from "@/components/grid/column-fit";
import type { Content } from "@/components/grid/grid-view";
import type { GridColumn } from "@/components/grid/use-grid";
import type { Anchor } from "@/lib/api/resources/threads";
import { printType } from "@/lib/table/data-type";
import styles from "./case.module.css";

// A diff between revisions has the older table on its `expected` side, and the newer on its `actual` side.

const MARKS = {
  missing: { sign: "−", word: "dropped", tone: "bad" },
  unexpected: { sign: "+", word: "new", tone: "good" },
} as const;

function markOf({ kind }: DiffRow | DiffColumn) {
  return kind === "missing" || kind === "unexpected" ? MARKS[kind] : undefined;
}

/** From 0, if that revision has the row. */
export function rowOn(row: DiffRow | undefined, side: Anchor["side"]): number | undefined {
  if (side === "before") return row && "expected" in row ? row.expected : undefined;
  return row && "actual" in row ? row.actual : undefined;
}

function detailOf(column: DiffColumn): string {
  const [was, now] = [printType(column.expected?.type ?? column.type), printType(column.type)];
  const mark = markOf(column);
  if (mark) return `${mark.word}, ${now}`;
  return was === now ? now : `${was} → ${now}`;
}

export function layoutOf({ columns, rows }: DiffTable): GridColumn[] {
  return columns.map((column) =>
    fitValues(column.name, detailOf(column), column.type, rows.length, (row) =>
      lengthOf(diffCell(rows[row] as DiffRow, column)),
    ),
  );
}

export function headerContent(column: DiffColumn | undefined): Content {
  if (!column) return { node: <NoteTitle /> };
  const detail = detailOf(column);
  const tone = markOf(column)?.tone ?? (detail === printType(column.type) ? undefined : "warn");
  return { node: <ColumnTitle name={column.name} detail={detail} />, tone, title: `${column.name}: ${detail}` };
}

export function gutterContent(row: DiffRow | undefined, isDiscussed: boolean): Content {
  const mark = row && markOf(row);
  const number = (rowOn(row, "after") ?? rowOn(row, "before") ?? 0) + 1;
  const node = withThread(`${mark?.sign ?? ""}${number}`, isDiscussed);
  return { node, tone: mark?.tone, title: mark && `${mark.word} row` };
}

export function cellContent(row: DiffRow, column: DiffColumn, isDiscussed: boolean): Content {
  const cell = diffCell(row, column);
  if (cell.kind === "absent") return { node: withThread(null, isDiscussed) };
  const text = (value: string | null) => <CellText text={value} type={column.type} />;
  if (cell.kind === "changed") {
    const change = (
      <span className={styles.change}>
        <del>{text(cell.expected)}</del> → <ins>{text(cell.actual)}</ins>
      </span>
    );
    const title = `Was ${cell.expected ?? "NULL"}, and is now ${cell.actual ?? "NULL"}`;
    return { node: withThread(change, isDiscussed), tone: "warn", title };
  }
  const mark = markOf(row) ?? markOf(column);
  const value = mark === MARKS.missing ? <del>{text(cell.text)}</del> : text(cell.text);
  return { node: withThread(value, isDiscussed), tone: mark?.tone, title: cell.text ?? undefined };
}

export function noteContent(note: string | undefined): Content {
  return { node: <Note>{note}</Note>, title: note };
}

function withThread(node: ReactNode, isDiscussed: boolean): ReactNode {
  return (
    <>
      {node}
      {isDiscussed && <span className={styles.discussed} role="img" aria-label="has a thread" />}
    </>
  );
}
