export interface CellPosition {
  row: number;
  column: number;
}

/** A rectangle of cells. Typing goes to the `active` corner, and Shift moves the `reach` corner. */
export interface Selection {
  active: CellPosition;
  reach: CellPosition;
}

export interface GridSize {
  rows: number;
  /** The rows after these are spare, to be typed in. */
  filledRows: number;
  columns: number;
}

const PAGE_ROWS = 10;

const STEPS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE_ROWS, 0],
  PageDown: [PAGE_ROWS, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
  "Mod+ArrowUp": [-Infinity, 0],
  "Mod+ArrowDown": [Infinity, 0],
  "Mod+ArrowLeft": [0, -Infinity],
  "Mod+ArrowRight": [0, Infinity],
  "Mod+Home": [-Infinity, -Infinity],
  "Mod+End": [Infinity, Infinity],
};

export function oneCell(cell: CellPosition): Selection {
  return { active: cell, reach: cell };
}

export function clampCell({ row, column }: CellPosition, size: GridSize): CellPosition {
  return { row: Math.max(0, Math.min(row, size.rows - 1)), column: Math.max(0, Math.min(column, size.columns - 1)) };
}

/** The selection after a keystroke, or undefined for one that does not move it. */
export function afterKey(selection: Selection, chord: string, size: GridSize): Selection | undefined {
  const lastFilled = Math.max(0, size.filledRows - 1);
  if (chord === "Mod+a") return { active: { row: 0, column: 0 }, reach: { row: lastFilled, column: size.columns - 1 } };
  const step = STEPS[chord.replace("Shift+", "")];
  if (!step) return undefined;
  const [down, right] = step;
  const move = ({ row, column }: CellPosition) =>
    clampCell({ row: down === Infinity ? Math.max(row, lastFilled) : row + down, column: column + right }, size);
  if (chord.includes("Shift+")) return { active: selection.active, reach: move(selection.reach) };
  return oneCell(move(selection.active));
}

function span(a: number, b: number): number[] {
  return Array.from({ length: Math.abs(a - b) + 1 }, (_, offset) => Math.min(a, b) + offset);
}

export function selectedRows({ active, reach }: Selection): number[] {
  return span(active.row, reach.row);
}

export function selectedColumns({ active, reach }: Selection): number[] {
  return span(active.column, reach.column);
}

export function topLeft({ active, reach }: Selection): CellPosition {
  return { row: Math.min(active.row, reach.row), column: Math.min(active.column, reach.column) };
}

export function bottomRight({ active, reach }: Selection): CellPosition {
  return { row: Math.max(active.row, reach.row), column: Math.max(active.column, reach.column) };
}

export function holds({ active, reach }: Selection, { row, column }: CellPosition): boolean {
  return (row - active.row) * (row - reach.row) <= 0 && (column - active.column) * (column - reach.column) <= 0;
}
