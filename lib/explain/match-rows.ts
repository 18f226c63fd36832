import type { Column, Table } from "@/lib/table/table";
import { printValue } from "@/lib/table/value-text";

// A transformation is any code at all, so its rows are traced by their values and not by marking them, which it could see.

export interface Match {
  /** For each output column whose values came through unchanged, the input's name for it. */
  carried: Map<string, string>;
  /** Whether every output column is carried or constant, so that no row can have been merged into another. */
  isPlain: boolean;
  /** The output rows that an input row became. `undefined` if it cannot be told from another row. */
  outputsOf(row: number): number[] | undefined;
}

/** `undefined` unless each output row has the time and the keys of some input row. */
export function matchRows(
  input: Table,
  inputTime: string,
  output: Table,
  outputTime: string,
  keys: readonly string[],
): Match | undefined {
  const [from, to] = [columnOf(input, inputTime), columnOf(output, outputTime)];
  if (!from || !to) return undefined;
  const pairsOf = (time: Column, column: Column): string[] =>
    column.values.map((_, row) => `${cellText(time, row)} ${cellText(column, row)}`);
  const known = new Map<Column, Set<string>>();
  const holds = (column: Column, pairs: string[]): boolean => {
    const own = known.get(column) ?? new Set(pairsOf(from, column));
    known.set(column, own);
    return pairs.every((pair) => own.has(pair));
  };
  const carried = output.columns.flatMap((column) => {
    const pairs = pairsOf(to, column);
    // With no rows, any column would do.
    const candidates = [columnOf(input, column.name) ?? [], output.rowCount > 0 ? input.columns : []].flat();
    const found = (column === to ? [from] : candidates).find((candidate) => holds(candidate, pairs));
    return found ? [[column, found] as const] : [];
  });
  const names = new Map(carried.map(([column, found]) => [column.name, found.name]));
  if (output.rowCount > 0 && ![outputTime, ...keys].every((name) => names.has(name))) return undefined;

  const inputs = { ...input, columns: carried.map(([, found]) => found) };
  const alike = groupRows(inputs);
  const outputs = groupRows({ ...output, columns: carried.map(([column]) => column) });
  if (![...outputs.keys()].every((text) => alike.has(text))) return undefined;

  const became = new Map<number, number[]>();
  for (const [text, rows] of alike) {
    const results = outputs.get(text) ?? [];
    const isInOrder = results.length === rows.length || new Set(rows.map((row) => rowText(input, row))).size === 1;
    if (rows.length === 1) became.set(rows[0] as number, results);
    else if (results.length === 0 || isInOrder)
      for (const [at, row] of rows.entries()) became.set(row, results.slice(at, at + 1));
  }
  const isConstant = (column: Column): boolean => output.rowCount > 1 && new Set(column.values).size === 1;
  const isPlain =
    output.rowCount === 0 || output.columns.every((column) => names.has(column.name) || isConstant(column));
  return { carried: names, isPlain, outputsOf: (row) => became.get(row) };
}

function groupRows(table: Table): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (let row = 0; row < table.rowCount; row++) {
    const text = rowText(table, row);
    if (!groups.get(text)?.push(row)) groups.set(text, [row]);
  }
  return groups;
}

export function columnOf({ columns }: Table, name: string): Column | undefined {
  return columns.find((column) => column.name === name);
}

/** Equal for equal values of different types, as when a number finds a text key. */
export function cellText({ values, type }: Column, row: number): string {
  const value = values[row] ?? null;
  return value === null ? "" : `=${printValue(value, type)}`;
}

export function rowText({ columns }: Table, row: number): string {
  return JSON.stringify(columns.map((column) => cellText(column, row)));
}
