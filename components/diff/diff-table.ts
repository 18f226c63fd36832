import type { DataType } from "@/lib/table/data-type";
import type { Diff, RowDiff } from "@/lib/table/diff";
import { type Cell, showChange } from "@/lib/table/show";
import type { Column, Table } from "@/lib/table/table";
import { printValue } from "@/lib/table/value-text";

/** `unchecked` is in the output, where there is no expected table or it lists only other columns. */
export type ColumnKind = "compared" | "missing" | "unexpected" | "unchecked";

export interface DiffColumn {
  name: string;
  type: DataType;
  kind: ColumnKind;
  expected: Column | undefined;
  actual: Column | undefined;
}

export type DiffRow = RowDiff | { kind: "unchecked"; actual: number };

/** Null text is NULL. `absent` is where a row of one table crosses a column that only the other has. */
export type DiffCell =
  | { kind: "value"; text: string | null }
  | { kind: "changed"; expected: string | null; actual: string | null }
  | { kind: "absent" };

/** The output and the expected table laid over one another. */
export interface DiffTable {
  columns: DiffColumn[];
  rows: DiffRow[];
  /** Each row's place in the whole diff, if some are left out. */
  places?: number[];
}

export function diffTable(output: Table, expected: Table | null, diff: Diff | null): DiffTable {
  const present = output.columns.map((actual): DiffColumn => {
    const { name, type } = actual;
    const wanted = diff ? expected?.columns.find((column) => column.name === name) : undefined;
    const unwanted = diff?.unexpectedColumns.includes(name) ? "unexpected" : "unchecked";
    return { name, type, kind: wanted ? "compared" : unwanted, expected: wanted, actual };
  });
  const missing = (expected?.columns ?? [])
    .filter(({ name }) => diff?.missingColumns.includes(name))
    .map((wanted): DiffColumn => ({ ...wanted, kind: "missing", expected: wanted, actual: undefined }));
  const rows =
    diff?.rows ?? Array.from({ length: output.rowCount }, (_, actual) => ({ kind: "unchecked" as const, actual }));
  return { columns: [...present, ...missing], rows };
}

/** Only what differs, with the `keys` that say which row it is. A row that only one table has stays whole. */
export function narrowed({ columns, rows }: DiffTable, keys: readonly string[]): DiffTable {
  const differing: number[] = [];
  const changed = new Set(keys);
  let hasLoneRow = false;
  rows.forEach((row, place) => {
    if (row.kind === "same" || row.kind === "unchecked") return;
    differing.push(place);
    if (row.kind === "changed") for (const name of row.columns) changed.add(name);
    else hasLoneRow = true;
  });
  const shown = columns.filter((column) => hasLoneRow || isLone(column) || changed.has(column.name));
  if (differing.length === 0) return { columns: shown, rows };
  return { columns: shown, rows: differing.map((place) => rows[place] as DiffRow), places: differing };
}

function isLone({ kind }: DiffColumn): boolean {
  return kind === "missing" || kind === "unexpected";
}

export function diffCell(row: DiffRow, column: DiffColumn): DiffCell {
  const expected = "expected" in row ? cellAt(column.expected, row.expected) : undefined;
  const actual = "actual" in row ? cellAt(column.actual, row.actual) : undefined;
  if (expected && actual && row.kind === "changed" && row.columns.includes(column.name))
    return change(expected, actual);
  const shown = actual ?? expected;
  return shown ? { kind: "value", text: cellText(shown) } : { kind: "absent" };
}

/** In characters, as it is drawn. */
export function lengthOf(cell: DiffCell): number {
  if (cell.kind === "absent") return 0;
  const length = (text: string | null) => (text || "empty").length;
  return cell.kind === "value" ? length(cell.text) : length(cell.expected) + length(cell.actual) + 4;
}

function change(expected: Cell, actual: Cell): DiffCell {
  const [before, after] = [cellText(expected), cellText(actual)];
  const looksAlike = before?.normalize("NFKC") === after?.normalize("NFKC");
  const texts = looksAlike ? showChange(expected, actual) : ([before, after] as const);
  return { kind: "changed", expected: texts[0], actual: texts[1] };
}

function cellAt(column: Column | undefined, row: number): Cell | undefined {
  return column && { value: column.values[row] ?? null, type: column.type };
}

function cellText({ value, type }: Cell): string | null {
  return value === null ? null : printValue(value, type);
}

/** The first place where the tables differ, which the grid should bring into view. */
export function firstDifference({ columns, rows }: DiffTable): { row: number; column: number } | undefined {
  const row = rows.findIndex(({ kind }) => kind !== "same" && kind !== "unchecked");
  const first = rows[row];
  if (first?.kind === "changed") return { row, column: columns.findIndex(({ name }) => first.columns.includes(name)) };
  if (first) return { row, column: 0 };
  const column = columns.findIndex(isLone);
  return column < 0 ? undefined : { row: 0, column };
}
