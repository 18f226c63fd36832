// biome-ignore-all lint/a11y/useSemanticElements: a table element cannot place virtual rows
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its active cell
import { type KeyboardEvent, type MouseEvent, type ReactNode, useId } from "react";
import { chordOf } from "@/components/ui/keys";
import styles from "./grid-view.module.css";
import { HEADER_HEIGHT, ROW_HEIGHT } from "./row-window";
import { afterKey, bottomRight, type CellPosition, holds, oneCell } from "./selection";
import type { Grid } from "./use-grid";

export type Tone = "good" | "bad" | "warn" | "lit";

/** What to draw in one place of the grid. */
export interface Content {
  node: ReactNode;
  tone?: Tone;
  title?: string;
}

interface GridViewProps {
  grid: Grid;
  label: string;
  readOnly?: boolean;
  header: (column: number) => Content;
  gutter: (row: number) => Content;
  cell: (position: CellPosition) => Content;
  /** Gets the keystrokes that do not move the selection. */
  onKeyDown?: (event: KeyboardEvent) => void;
  onClickCell?: () => void;
  onOpenCell?: () => void;
  /** Drawn in the selection's last cell. */
  handle?: ReactNode;
}

export function GridView(props: GridViewProps) {
  const { grid, label, readOnly, header, onKeyDown } = props;
  const { table, rows, selection, size } = grid;
  const activeId = useId();
  const { row: activeRow } = selection.active;
  const tracks = table
    .getAllColumns()
    .map((column, index) =>
      grid.columns[index]?.grows ? `minmax(${column.getSize()}px, 1fr)` : `${column.getSize()}px`,
    );
  const rowLayout = { gridTemplateColumns: `${grid.gutterWidth}px ${tracks.join(" ")}` };

  function handleKey(event: KeyboardEvent) {
    if (event.target !== event.currentTarget) return;
    const next = afterKey(selection, chordOf(event), size);
    if (!next) return onKeyDown?.(event);
    event.preventDefault();
    grid.select(next);
    grid.scrollTo(next.reach);
  }

  return (
    <div
      ref={grid.element}
      className={styles.grid}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-readonly={readOnly}
      aria-multiselectable
      aria-rowcount={size.rows + 1}
      aria-activedescendant={activeRow >= rows.first && activeRow < rows.first + rows.count ? activeId : undefined}
      onKeyDown={handleKey}
    >
      <div style={{ height: HEADER_HEIGHT + rows.height, minWidth: grid.gutterWidth + table.getTotalSize() }}>
        <div className={styles.head} role="row" aria-rowindex={1} style={{ ...rowLayout, height: HEADER_HEIGHT }}>
          <div className={styles.gutter} role="columnheader" aria-label="Row" />
          {table.getFlatHeaders().map(({ id, index }, _, headers) => {
            const { node, tone, title } = header(index);
            const resize = headers[index]?.getResizeHandler();
            return (
              <div
                key={id}
                className={styles.heading}
                role="columnheader"
                title={title}
                data-tone={tone}
                data-align={grid.columns[index]?.align}
              >
                {node}
                <span className={styles.resizer} aria-hidden onMouseDown={resize} onTouchStart={resize} />
              </div>
            );
          })}
        </div>
        {table.getRowModel().rows.map(({ original: { index } }) => (
          <div
            key={index}
            className={styles.row}
            role="row"
            aria-rowindex={index + 2}
            style={{ ...rowLayout, height: ROW_HEIGHT, top: HEADER_HEIGHT + index * ROW_HEIGHT - rows.shift }}
          >
            <RowCells {...props} row={index} activeId={activeId} />
          </div>
        ))}
      </div>
    </div>
  );
}

function RowCells({
  grid,
  gutter,
  cell,
  onClickCell,
  onOpenCell,
  handle,
  row,
  activeId,
}: GridViewProps & { row: number; activeId: string }) {
  const { table, selection, size } = grid;
  const mark = gutter(row);
  const corner = bottomRight(selection);

  function selectRow({ shiftKey }: MouseEvent) {
    grid.select({
      active: { row: shiftKey ? selection.active.row : row, column: 0 },
      reach: { row, column: size.columns - 1 },
    });
  }

  return (
    <>
      <div className={styles.gutter} role="rowheader" title={mark.title} data-tone={mark.tone} onMouseDown={selectRow}>
        {mark.node}
      </div>
      {table
        .getRow(`${row}`)
        .getAllCells()
        .map((model, column) => {
          const position = { row, column };
          const { node, tone, title } = cell(position);
          const isActive = selection.active.row === row && selection.active.column === column;
          const isSelected = holds(selection, position);
          return (
            <div
              key={model.id}
              id={isActive ? activeId : undefined}
              className={styles.cell}
              role="gridcell"
              title={title}
              aria-selected={isSelected}
              data-active={isActive || undefined}
              data-tone={tone}
              data-align={grid.columns[column]?.align}
              onMouseDown={(event) => event.button === 0 && model.getSelectionStartHandler()(event)}
              onMouseEnter={model.getSelectionExtendHandler()}
              onContextMenu={() => isSelected || grid.select(oneCell(position))}
              onMouseUp={onClickCell}
              onDoubleClick={onOpenCell}
            >
              {node}
              {corner.row === row && corner.column === column && handle}
            </div>
          );
        })}
    </>
  );
}
