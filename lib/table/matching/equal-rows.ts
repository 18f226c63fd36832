import { augment } from "./augment";
import { type Group, type Pair, pairInOrder, type Row, splitBy } from "./group";
import { agree, isClose, type Tolerance } from "./signature";

/**
 * As many pairs of equal rows as there can be. Closeness is not transitive, so taking the first close row could
 * strand another. Groups are split until that cannot happen, and only what remains is searched.
 */
export function pairEqualRows(rows: Group, tolerance: Tolerance): Pair[] {
  return splitBy(rows, ({ exact }) => exact)
    .flatMap((group) => splitAtGaps(group, tolerance))
    .flatMap((group) => pairCluster(group, tolerance));
}

/** No pair can span a gap that is wider than the tolerance. */
function splitAtGaps(whole: Group, tolerance: Tolerance): Group[] {
  let groups = [whole];
  for (const axis of axesOf(whole)) {
    if (groups.every(isSinglePair)) break;
    groups = groups.flatMap((group) => {
      if (isSinglePair(group)) return group;
      const runs = runsOf(sortedFloats(group, axis), tolerance);
      return splitBy(group, (row) => runs.get(floatOf(row, axis)) as number);
    });
  }
  return groups;
}

/** For each value, the first of the unbroken run of close values that it is in. */
function runsOf(sorted: Float64Array, tolerance: Tolerance): Map<number, number> {
  const runs = new Map<number, number>();
  let start = 0;
  sorted.forEach((value, at) => {
    if (at > 0 && !isClose(sorted[at - 1] as number, value, tolerance)) start = at;
    runs.set(value, start);
  });
  return runs;
}

function pairCluster(group: Group, tolerance: Tolerance): Pair[] {
  if (isSinglePair(group)) return pairInOrder(group).filter(([a, b]) => agree(a, b, tolerance));

  const wideAxes = axesOf(group)
    .map((axis) => ({ axis, width: widthOf(sortedFloats(group, axis), tolerance) }))
    .filter(({ width }) => width > 1)
    .sort((a, b) => b.width - a.width);
  const axis = wideAxes[0]?.axis;
  if (axis === undefined) return pairInOrder(group);

  const order = (a: Row, b: Row) =>
    wideAxes.reduce((by, wide) => by || floatOf(a, wide.axis) - floatOf(b, wide.axis), 0);
  const sorted = { expected: group.expected.toSorted(order), actual: group.actual.toSorted(order) };
  const pairs = pairSorted(sorted, order, tolerance);
  // Along a single axis, pairing in sorted order is already the best there is.
  return wideAxes.length === 1 ? pairs : augment(sorted, pairs, axis, tolerance);
}

function pairSorted({ expected, actual }: Group, order: (a: Row, b: Row) => number, tolerance: Tolerance): Pair[] {
  const pairs: Pair[] = [];
  for (let left = 0, right = 0; left < expected.length && right < actual.length; ) {
    const pair = [expected[left], actual[right]] as Pair;
    const isEqual = agree(...pair, tolerance);
    const isExpectedFirst = order(...pair) < 0;
    if (isEqual) pairs.push(pair);
    if (isEqual || isExpectedFirst) left += 1;
    if (isEqual || !isExpectedFirst) right += 1;
  }
  return pairs;
}

/** How many tolerances it takes to cover the values. */
function widthOf(sorted: Float64Array, tolerance: Tolerance): number {
  let width = 0;
  let start: number | undefined;
  for (const value of sorted) {
    if (start !== undefined && isClose(start, value, tolerance)) continue;
    start = value;
    width += 1;
  }
  return width;
}

function isSinglePair({ expected, actual }: Group): boolean {
  return expected.length === 1 && actual.length === 1;
}

function axesOf({ expected }: Group): number[] {
  return [...(expected[0]?.floats.keys() ?? [])];
}

function sortedFloats({ expected, actual }: Group, axis: number): Float64Array {
  return new Float64Array(expected.concat(actual).map((row) => floatOf(row, axis))).sort();
}

function floatOf(row: Row, axis: number): number {
  return row.floats[axis] as number;
}
