import { type KeyboardEvent, useEffect, useEffectEvent, useMemo } from "react";
import { type DiffRow, diffTable, firstDifference } from "@/components/diff/diff-table";
import { NOTES_COLUMN } from "@/components/grid/column-fit";
import { type Content, GridView } from "@/components/grid/grid-view";
import type { CellPosition } from "@/components/grid/selection";
import { useGrid } from "@/components/grid/use-grid";
import { Button } from "@/components/ui/button";
import { chordOf } from "@/components/ui/keys";
import type { Anchor } from "@/lib/api/resources/threads";
import type { CellAt } from "@/lib/explain/explanation";
import { findAgain, quoteRow } from "@/lib/review/anchors";
import { summariseChange, type TableChange, tableTitle } from "@/lib/review/table-changes";
import { counted } from "@/lib/table/text";
import { useDesk, useMay, useReview } from "../state/context";
import { NewThread, ThreadView } from "../threads/thread-view";
import styles from "./case.module.css";
import { cellContent, gutterContent, headerContent, layoutOf, noteContent, rowOn } from "./change-cells";
import { GridFrame } from "./grid-frame";

interface TableViewProps {
  path: string;
  change: TableChange;
  /** By row of the newer table. */
  notes?: readonly string[];
  /** A row of the newer table to bring into view. */
  revealed?: { row: number };
  /** Told which cell of the newer table is active, if the active cell is one. */
  onSelect?: (cell: CellAt | null) => void;
}

type InTable = Extract<Anchor, { table: string }>;

/** A table before and after, cell by cell, with the threads on its rows and cells. */
export function TableView({ path, change, notes, revealed, onSelect }: TableViewProps) {
  const { session } = useDesk();
  const mayReview = useMay("review");
  const threads = useReview((state) => state.threads);
  const draft = useReview((state) => state.draft);
  const table = useMemo(() => diffTable(change.after, change.before, change.diff), [change]);
  const { columns, rows } = table;
  const layout = useMemo(() => [...layoutOf(table), ...(notes ? [NOTES_COLUMN] : [])], [table, notes]);
  const grid = useGrid(layout, rows.length);

  const showChange = useEffectEvent(() => grid.goTo(firstDifference(table) ?? { row: 0, column: columns.length - 1 }));
  useEffect(() => showChange(), []);
  const reveal = useEffectEvent((wanted: number) => {
    grid.goTo({ row: rows.findIndex((row) => rowOn(row, "after") === wanted), column: 0 });
    grid.element.current?.focus();
  });
  useEffect(() => revealed && reveal(revealed.row), [revealed]);

  const [activeRow, activeColumn] = [rows[grid.selection.active.row], columns[grid.selection.active.column]];
  // Until the first change is selected, the active cell is only the corner, which no one has asked about.
  const hasSelection = grid.table.state.cellSelection.length > 0;
  const [newRow, newColumn] = [rowOn(activeRow, "after"), hasSelection ? activeColumn?.actual?.name : undefined];
  const tell = useEffectEvent((cell: CellAt | null) => onSelect?.(cell));
  useEffect(
    () => tell(newRow === undefined || newColumn === undefined ? null : { row: newRow, column: newColumn }),
    [newRow, newColumn],
  );

  const placed = useMemo(
    () =>
      threads.flatMap((thread) => {
        const { anchor } = thread;
        if (!isIn(anchor, path, change.name)) return [];
        const side = change[anchor.side];
        const row = findAgain(thread, side.rowCount, (index) => quoteRow(side, index));
        return [{ thread, place: row === null ? null : { ...anchor, row } }];
      }),
    [threads, path, change],
  );
  const drafted = draft && isIn(draft.anchor, path, change.name) ? draft.anchor : null;
  const discussed = [drafted, ...placed.map(({ thread, place }) => (thread.isResolved ? null : place))];
  const isDiscussed = (row: DiffRow | undefined, column?: string) =>
    discussed.some(
      (place) =>
        place &&
        rowOn(row, place.side) === place.row - 1 &&
        column === (place.kind === "cell" ? place.column : undefined),
    );

  function comment(kind: InTable["kind"]) {
    const side = newRow === undefined ? "before" : "after";
    const row = rowOn(activeRow, side);
    if (row === undefined) return;
    const place = { path, side, table: change.name, row: row + 1 } as const;
    const anchor: Anchor =
      kind === "cell" && activeColumn ? { kind, ...place, column: activeColumn.name } : { kind: "row", ...place };
    session.store.setState({ draft: { anchor, quote: quoteRow(change[side], row) } });
  }

  function handleKey(event: KeyboardEvent) {
    const chord = chordOf(event);
    if (!mayReview || (chord !== "c" && chord !== "Shift+c")) return;
    event.preventDefault();
    comment(chord === "c" ? "cell" : "row");
  }

  function cell(position: CellPosition): Content {
    const [row, column] = [rows[position.row], columns[position.column]];
    if (row && column) return cellContent(row, column, isDiscussed(row, column.name));
    return noteContent(notes?.[rowOn(row, "after") ?? -1]);
  }

  const title = tableTitle(change.name);
  return (
    <>
      <div className={styles.card}>
        <header>
          <code>{title}</code>
          <span>{summariseChange(change) || `${counted(rows.length, "row")}, unchanged`}</span>
          {mayReview && activeRow && (
            <span className={styles.tools}>
              <Button variant="ghost" title="C, in the table" onClick={() => comment("cell")}>
                Comment on cell
              </Button>
              <Button variant="ghost" title="Shift+C, in the table" onClick={() => comment("row")}>
                Comment on row
              </Button>
            </span>
          )}
        </header>
        <GridFrame rowCount={rows.length}>
          <GridView
            grid={grid}
            label={title}
            readOnly
            header={(index) => headerContent(columns[index])}
            gutter={(index) => gutterContent(rows[index], isDiscussed(rows[index]))}
            cell={cell}
            onKeyDown={handleKey}
          />
        </GridFrame>
      </div>
      {placed.map((each) => (
        <ThreadView key={each.thread.id} {...each} />
      ))}
      {draft && drafted && <NewThread draft={draft} />}
    </>
  );
}

function isIn(anchor: Anchor, path: string, table: string): anchor is InTable {
  return "table" in anchor && anchor.path === path && anchor.table === table;
}
