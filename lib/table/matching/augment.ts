import type { Group, Pair, Row } from "./group";
import { agree, isClose, type Tolerance } from "./signature";

/**
 * Grows a matching to its maximum along augmenting paths, in phases that each visit a row once. The actual rows must be
 * sorted by `axis`, so that a row's candidates are one stretch of them.
 */
export function augment({ expected, actual }: Group, start: Pair[], axis: number, tolerance: Tolerance): Pair[] {
  const floats = actual.map((row) => row.floats[axis] as number);
  const positions = new Map(actual.map((row, at) => [row, at]));
  const partnerOf = new Map<Row, number>();
  const owners: Row[] = [];
  const free = new Remaining(actual.length);

  function link(row: Row, at: number): void {
    partnerOf.set(row, at);
    owners[at] = row;
    free.remove(at);
  }

  function* candidates(row: Row, among: Remaining): Generator<number> {
    const own = row.floats[axis] as number;
    const first = firstWhere(floats, (float) => float >= own || isClose(float, own, tolerance));
    for (let at = among.next(first); at < floats.length; at = among.next(at + 1)) {
      if (!isClose(floats[at] as number, own, tolerance)) return;
      if (agree(row, actual[at] as Row, tolerance)) yield at;
    }
  }

  function search(root: Row, unvisited: Remaining): void {
    // A Map's loop also sees the entries added during it, which makes it the queue of a breadth-first search.
    const reachedFrom = new Map<Row, Row | undefined>([[root, undefined]]);
    for (const row of reachedFrom.keys()) {
      const [vacancy] = candidates(row, free);
      if (vacancy !== undefined) {
        shift(row, vacancy, reachedFrom);
        return;
      }
      for (const at of candidates(row, unvisited)) {
        unvisited.remove(at);
        const owner = owners[at] as Row;
        if (!reachedFrom.has(owner)) reachedFrom.set(owner, row);
      }
    }
  }

  /** Each row of the path takes the partner that the next one gives up. */
  function shift(last: Row, vacancy: number, reachedFrom: Map<Row, Row | undefined>): void {
    let at = vacancy;
    for (let row: Row | undefined = last; row; row = reachedFrom.get(row)) {
      const released = partnerOf.get(row) as number;
      link(row, at);
      at = released;
    }
  }

  for (const [row, partner] of start) link(row, positions.get(partner) as number);
  for (let size = -1; size < partnerOf.size && partnerOf.size < actual.length; ) {
    size = partnerOf.size;
    const unvisited = new Remaining(actual.length);
    for (const row of expected) if (!partnerOf.has(row)) search(row, unvisited);
  }
  return Array.from(partnerOf, ([row, at]) => [row, actual[at] as Row]);
}

/** The positions below a size, less those removed. Stepping over the removed ones takes almost no time. */
class Remaining {
  private readonly skip: Int32Array;

  constructor(size: number) {
    this.skip = new Int32Array(size + 1).map((_, at) => at);
  }

  remove(at: number): void {
    this.skip[at] = this.next(at + 1);
  }

  next(from: number): number {
    const { skip } = this;
    let at = from;
    while (skip[at] !== at) {
      skip[at] = skip[skip[at] as number] as number;
      at = skip[at] as number;
    }
    return at;
  }
}

function firstWhere(sorted: readonly number[], holds: (value: number) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(sorted[middle] as number)) high = middle;
    else low = middle + 1;
  }
  return low;
}
