import { UserError } from "@/lib/problem/user-error";
import type { Diff, RowDiff } from "./diff";
import { pairEqualRows } from "./matching/equal-rows";
import { type Group, type Pair, pairInOrder, type Row, unpaired } from "./matching/group";
import { differingCells, keyOf, pairNearestRows } from "./matching/nearest-rows";
import { agree, joinSignatures, type Signature, signColumn, type Tolerance } from "./matching/signature";
import type { Column, Table } from "./table";
import { mention } from "./text";

/** A case's `compare`. The tolerances apply where both cells are floats, and `relative` is at most 1. */
export interface CompareOptions extends Tolerance {
  ordered: boolean;
  columns: "all" | "listed";
}

export const DEFAULT_COMPARE: CompareOptions = { ordered: false, columns: "all", relative: 1e-9, absolute: 0 };

export function parseTolerance(kind: keyof Tolerance, text: string): number {
  const tolerance = text.trim() === "" ? Number.NaN : Number(text);
  if (tolerance >= 0 && tolerance <= (kind === "relative" ? 1 : Number.MAX_VALUE)) return tolerance;
  const range = kind === "relative" ? "from 0 to 1" : "of 0 or more";
  throw new UserError(`${kind} cannot be ${mention(text)}. Write a number ${range}, like 1e-6.`);
}

/**
 * `keys` names the columns that identify a row. They decide which unequal rows are shown as one changed row, and never
 * whether the tables are equal.
 */
export function compareTables(
  expected: Table,
  actual: Table,
  { keys = [], ...given }: Partial<CompareOptions> & { keys?: readonly string[] } = {},
): Diff {
  const options = { ...DEFAULT_COMPARE, ...given };
  const { shared, missingColumns, unexpectedColumns } = matchColumns(expected, actual, options);
  const names = shared.map(([{ name }]) => name);
  const keyColumns = keys.map((key) => names.indexOf(key)).filter((column) => column >= 0);
  const all: Group = {
    expected: signRows(expected.rowCount, shared),
    actual: signRows(
      actual.rowCount,
      shared.map(([own, other]) => [other, own]),
    ),
  };
  const pairs = options.ordered ? pairOrdered(all, keyColumns, options) : pairUnordered(all, keyColumns, options);

  const rows = all.expected.map(({ index }): RowDiff => ({ kind: "missing", expected: index }));
  for (const pair of pairs) {
    const place = { expected: pair[0].index, actual: pair[1].index };
    rows[place.expected] = agree(...pair, options)
      ? { kind: "same", ...place }
      : { kind: "changed", ...place, columns: differingCells(pair, options).map((at) => names[at] as string) };
  }
  const paired = new Set(pairs.map(([, row]) => row));
  for (const row of all.actual) if (!paired.has(row)) rows.push({ kind: "unexpected", actual: row.index });

  const equal = missingColumns.length + unexpectedColumns.length === 0 && rows.every(({ kind }) => kind === "same");
  return { equal, missingColumns, unexpectedColumns, rows };
}

function matchColumns(expected: Table, actual: Table, { columns }: CompareOptions) {
  const unmatched = [...actual.columns];
  const shared: [Column, Column][] = [];
  const missingColumns: string[] = [];
  for (const column of expected.columns) {
    const at = unmatched.findIndex(({ name }) => name === column.name);
    if (at < 0) missingColumns.push(column.name);
    else shared.push([column, unmatched.splice(at, 1)[0] as Column]);
  }
  // A second output column of a listed name would leave it open which of them was checked.
  const counts = (name: string) => columns === "all" || expected.columns.some((column) => column.name === name);
  return { shared, missingColumns, unexpectedColumns: unmatched.map(({ name }) => name).filter(counts) };
}

function signRows(count: number, columns: readonly [own: Column, other: Column][]): Row[] {
  const signed = columns.map(([own, other]) => signColumn(own.values, own.type, other.type));
  return Array.from({ length: count }, (_, index) => {
    const cells = signed.map((column) => column[index] as Signature);
    const { exact, floats } = joinSignatures(cells);
    return { exact, floats, index, cells };
  });
}

function pairUnordered(all: Group, keys: readonly number[], tolerance: Tolerance): Pair[] {
  const inOrder = pairInOrder(all);
  if (inOrder.every((pair) => agree(...pair, tolerance))) return inOrder;
  const equal = pairEqualRows(all, tolerance);
  return equal.concat(pairNearestRows(unpaired(all, equal), keys, tolerance));
}

/** The equal rows at the end are paired first, so that one added or dropped row does not shift all that follow. */
function pairOrdered(all: Group, keys: readonly number[], tolerance: Tolerance): Pair[] {
  const backwards = pairInOrder({ expected: all.expected.toReversed(), actual: all.actual.toReversed() });
  const firstUnequal = backwards.findIndex((pair) => !agree(...pair, tolerance));
  const tail = firstUnequal < 0 ? backwards : backwards.slice(0, firstUnequal);
  const belong = ([a, b]: Pair) => agree(a, b, tolerance) || keyOf(a, keys) === keyOf(b, keys);
  return pairInOrder(unpaired(all, tail)).filter(belong).concat(tail);
}
