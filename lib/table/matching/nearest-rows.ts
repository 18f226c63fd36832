import { type Group, type Pair, pairInOrder, type Row, splitBy, unpaired } from "./group";
import { agree, type Signature, type Tolerance } from "./signature";

/** Up to this many candidate pairs, trying them all is cheap. */
const FEW_PAIRS = 256;

/**
 * Pairs rows that have no equal with those most like them, so that a diff can point at cells. With `keys`, the
 * positions of key columns, rows pair when their keys do. Without, they need a cell in common.
 */
export function pairNearestRows(rows: Group, keys: readonly number[], tolerance: Tolerance): Pair[] {
  const columns = [...(rows.expected[0]?.cells.keys() ?? [])];
  const steadiestFirst = columns
    .map((column) => ({ column, shared: sharedCount(rows, column) }))
    .sort((a, b) => b.shared - a.shared)
    .map(({ column }) => column);

  /** Splits a large group on one column after another. `related` says that its rows already have enough in common. */
  function pair(group: Group, depth: number, related: boolean): Pair[] {
    if (group.expected.length * group.actual.length <= FEW_PAIRS) return pairBest(group, related, tolerance);
    const column = steadiestFirst[depth];
    if (column === undefined) return related ? pairInOrder(group) : [];
    const pairs = splitBy(group, (row) => hashOf(row, column)).flatMap((part) => pair(part, depth + 1, true));
    return pairs.concat(pair(unpaired(group, pairs), depth + 1, related));
  }

  const groups = splitBy(rows, (row) => keyOf(row, keys));
  return groups.flatMap((group) => pair(group, 0, keys.length > 0 || columns.length === 1));
}

export function keyOf(row: Row, keys: readonly number[]): string {
  return keys.map((column) => hashOf(row, column)).join();
}

/** The positions of the cells in which two rows differ. */
export function differingCells([expected, actual]: Pair, tolerance: Tolerance): number[] {
  const cellsAgree = (at: number) => agree(expected.cells[at] as Signature, actual.cells[at] as Signature, tolerance);
  return [...expected.cells.keys()].filter((at) => !cellsAgree(at));
}

function pairBest({ expected, actual }: Group, related: boolean, tolerance: Tolerance): Pair[] {
  const candidates = expected
    .flatMap((row) => actual.map((other): Pair => [row, other]))
    .map((pair) => ({ pair, changes: differingCells(pair, tolerance).length }))
    .filter(({ pair, changes }) => related || changes < pair[0].cells.length)
    .sort((a, b) => a.changes - b.changes);
  const taken = new Set<Row>();
  const pairs: Pair[] = [];
  for (const { pair } of candidates) {
    if (pair.some((row) => taken.has(row))) continue;
    for (const row of pair) taken.add(row);
    pairs.push(pair);
  }
  return pairs;
}

/** How many rows could be paired on this column alone. */
function sharedCount(rows: Group, column: number): number {
  const parts = splitBy(rows, (row) => hashOf(row, column));
  return parts.reduce((count, { expected, actual }) => count + Math.min(expected.length, actual.length), 0);
}

function hashOf(row: Row, column: number): string {
  const { exact, floats } = row.cells[column] as Signature;
  return floats.length ? `${exact}${floats}` : exact;
}
