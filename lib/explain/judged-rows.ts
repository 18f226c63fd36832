import type { Instant } from "@/lib/model/time";
import { counted } from "@/lib/table/text";
import { FATES, type Fate } from "./explanation";
import type { FollowedRow } from "./follow-rows";
import { type Judge, judgeRow, type Verdict } from "./verdicts";

export interface Judged extends Verdict {
  row: FollowedRow;
}

/** Oldest first, and as given among equals, which is the order that the engine takes them in. */
export function judgeAll(rows: readonly FollowedRow[], judge: Judge, near: Instant): Judged[] {
  return rows
    .map((row) => ({ row, ...judgeRow(row, judge, near) }))
    .toSorted((a, b) => Number((a.row.time ?? 0n) - (b.row.time ?? 0n)));
}

const NOT_LEFT_OUT: Fate[] = ["used", "reshaped", "otherRow"];

/** The end of a sentence, such as `; left out: 2 rows (tile not closed), 1 row (expired)`. */
export function leftOutInWords(judged: readonly Judged[]): string {
  const counts = (Object.keys(FATES) as Fate[])
    .filter((fate) => !NOT_LEFT_OUT.includes(fate))
    .map((fate) => ({ fate, rows: judged.filter((each) => each.fate === fate) }))
    .filter(({ rows }) => rows.length > 0);
  // The reason of a single row is short enough to give in full.
  const parts = counts.map(
    ({ fate, rows }) =>
      `${counted(rows.length, "row")} (${counts.length === 1 && rows.length === 1 ? rows[0]?.why : FATES[fate]})`,
  );
  return parts.length === 0 ? "" : `; left out: ${parts.join(", ")}`;
}
