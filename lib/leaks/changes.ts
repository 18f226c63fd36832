import { compareTables } from "@/lib/table/compare";
import { showChange } from "@/lib/table/show";
import { type Column, rowAt, type Table } from "@/lib/table/table";
import { rowInWords } from "./words";

/** One way in which a rerun's output differs. */
export interface Change {
  /** Null if a whole row or column came or went. */
  feature: string | null;
  /** Such as `For (ana, 10 Mar) it changes from 15 to 10`, to be followed by what was done. */
  words: string;
}

/** Floats that are summed in another order differ in their last digits, and may leave a speck in place of 0. */
const ROUNDING = { relative: 1e-9, absolute: 1e-9 };

/**
 * The first change of each feature. The order of rows does not count. `keys` are the columns that identify a row, and
 * without any it goes by its number, counted from `firstRow`.
 */
export function changesBetween(before: Table, after: Table, keys: readonly string[], firstRow = 0): Change[] {
  const diff = compareTables(before, after, { ...ROUNDING, keys });
  const changes = new Map<string | null, string>();
  const note = (feature: string | null, words: () => string) => changes.has(feature) || changes.set(feature, words());
  const identifying = before.columns.filter(({ name }) => keys.includes(name));

  for (const row of diff.rows) {
    if (row.kind === "missing") note(null, () => `It loses the row ${wholeRow(before, row.expected)}`);
    if (row.kind === "unexpected") note(null, () => `It gains the row ${wholeRow(after, row.actual)}`);
    if (row.kind !== "changed") continue;
    for (const name of row.columns) {
      note(name, () => {
        const [was, is] = showChange(cellOf(before, name, row.expected), cellOf(after, name, row.actual));
        const where =
          identifying.length > 0
            ? `For ${wholeRow({ ...before, columns: identifying }, row.expected)}`
            : `In row ${firstRow + row.expected + 1}`;
        return `${where} it changes from ${was} to ${is}`;
      });
    }
  }
  for (const name of diff.missingColumns) note(null, () => `It loses the column ${name}`);
  for (const name of diff.unexpectedColumns) note(null, () => `It gains the column ${name}`);
  return [...changes].map(([feature, words]) => ({ feature, words }));
}

function wholeRow(table: Table, at: number): string {
  return rowInWords(table.columns, rowAt(table, at));
}

function cellOf({ columns }: Table, name: string, at: number) {
  const { type, values } = columns.find((column) => column.name === name) as Column;
  return { type, value: values[at] ?? null };
}
