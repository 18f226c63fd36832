/** A finite float is a number, and any other plain value is text. */
export type Cell = null | number | string | Cell[];

export type Column = { name: string; type: string; nulls: string };

export type Answer = { columns: Column[]; rows: Cell[][] } | { exception: string; message: string };

export const VERDICTS = [
  "equal",
  "both raise",
  "refused",
  "other nullability",
  "other name",
  "different",
  "internal error",
] as const;
export type Verdict = (typeof VERDICTS)[number];

/** Relative. Java's and C's `sin` or `pow` differ in the last bit, and so do sums made in another order. */
const TOLERANCE = 1e-13;

/** What we raise on purpose. An error of DuckDB's own, or of our code, comes as some other class. */
const DELIBERATE =
  /^(Analysis|Parse|Arithmetic|ArrayIndexOutOfBounds|DateTime|IllegalArgument|NumberFormat|SparkRuntime|SparkUpgrade|UnsupportedOperation)Exception$/;

/** A value that Python cannot hold, such as a date after the year 9999, stops both. */
const PYTHONS_LIMIT = /^(Overflow|Value)Error$/;

export function compare(ours: Answer, sparks: Answer, inOrder: boolean): Verdict {
  if ("exception" in ours) {
    const isSame = "exception" in sparks && [ours, sparks].every(({ exception }) => PYTHONS_LIMIT.test(exception));
    if (!DELIBERATE.test(ours.exception) && !isSame) return "internal error";
    return "exception" in sparks ? "both raise" : "refused";
  }
  if ("exception" in sparks) return "different";
  const agree = (part: keyof Column) =>
    same(
      ours.columns.map((column) => column[part]),
      sparks.columns.map((column) => column[part]),
    );
  if (!agree("type") || !(inOrder ? same : sameInAnyOrder)(ours.rows, sparks.rows)) return "different";
  return !agree("name") ? "other name" : agree("nulls") ? "equal" : "other nullability";
}

export function isFault(verdict: Verdict): boolean {
  return verdict !== "equal" && verdict !== "both raise" && verdict !== "refused";
}

export function same(a: Cell | undefined, b: Cell | undefined): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => same(item, b[at]));
  if (typeof a === "number" && typeof b === "number" && a !== 0) return Math.abs(a - b) <= TOLERANCE * Math.abs(a);
  return Object.is(a, b);
}

function sameInAnyOrder(ours: Cell[][], sparks: Cell[][]): boolean {
  const left = [...sparks];
  for (const row of ours) {
    const at = left.findIndex((other) => same(row, other));
    if (at < 0) return false;
    left.splice(at, 1);
  }
  return left.length === 0;
}
