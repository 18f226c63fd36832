import type { Signature } from "./signature";

/** A row of either table, as far as the compared columns go. */
export interface Row extends Signature {
  index: number;
  cells: readonly Signature[];
}

/** Rows that may yet be paired with each other. */
export interface Group {
  expected: Row[];
  actual: Row[];
}

export type Pair = [expected: Row, actual: Row];

/** Splits a group by a key, and keeps the parts that have rows on both sides. */
export function splitBy(group: Group, keyOf: (row: Row) => string | number): Group[] {
  const parts = new Map<string | number, Group>();
  for (const row of group.expected) {
    const key = keyOf(row);
    const part = parts.get(key);
    if (part) part.expected.push(row);
    else parts.set(key, { expected: [row], actual: [] });
  }
  for (const row of group.actual) parts.get(keyOf(row))?.actual.push(row);
  return [...parts.values()].filter(({ actual }) => actual.length > 0);
}

export function pairInOrder({ expected, actual }: Group): Pair[] {
  return expected.slice(0, actual.length).map((row, at) => [row, actual[at] as Row]);
}

export function unpaired({ expected, actual }: Group, pairs: readonly Pair[]): Group {
  const paired = new Set(pairs.flat());
  return { expected: expected.filter((row) => !paired.has(row)), actual: actual.filter((row) => !paired.has(row)) };
}
