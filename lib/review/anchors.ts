import { type Anchor, THREAD_LIMITS, type Thread } from "@/lib/api/resources/threads";
import { showRow } from "@/lib/table/show";
import type { Table } from "@/lib/table/table";
import { tableTitle } from "./table-changes";

/** What a thread keeps of a line, so that a later revision can find the line again. */
export function quoteLine(text: string): string {
  // Cut between the halves of a character, the text could not be stored.
  return text
    .trim()
    .slice(0, THREAD_LIMITS.quote)
    .replace(/[\0\p{Cs}]/gu, "");
}

export function quoteRow({ columns }: Table, row: number): string {
  return quoteLine(showRow(columns, row));
}

/**
 * Which of `count` lines or rows a thread is on now, from 1: the nearest that reads as its own did. Null if none does,
 * since a comment on one number must never seem to be about another.
 */
export function findAgain(
  { anchor, quote }: Pick<Thread, "anchor" | "quote">,
  count: number,
  quoteAt: (index: number) => string,
): number | null {
  if (anchor.kind === "case") return null;
  const start = Math.min(count, anchor.kind === "line" ? anchor.line : anchor.row);
  for (let distance = 0; distance < count; distance++) {
    for (const place of [start + distance, start - distance]) {
      if (place >= 1 && place <= count && quoteAt(place - 1) === quote) return place;
    }
  }
  return null;
}

/** Such as `expected, row 2, total`. */
export function describeAnchor(anchor: Anchor): string {
  const old = anchor.side === "before" ? "old " : "";
  if (anchor.kind === "case") return "the whole case";
  if (anchor.kind === "line") return `${old}line ${anchor.line}`;
  const row = `${tableTitle(anchor.table)}, ${old}row ${anchor.row}`;
  return anchor.kind === "row" ? row : `${row}, ${anchor.column}`;
}
