import { diffArrays } from "diff";
import { decodeText } from "./files";

/** Lines `start` up to `end` of the base give way to `lines`. */
interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

const MOST_EDITS = 2000;

/** The base with both sides' changes. Null if it is not text, or if changes touch, since then only a person can say. */
export function mergeContents(base: Uint8Array, one: Uint8Array, other: Uint8Array): Uint8Array | null {
  const [lines, ...sides] = [base, one, other].map(linesOf);
  const [first, second] = sides.map((side) => lines && side && hunksOf(lines, side));
  if (!lines || !first || !second) return null;

  let merged = "";
  let last: Hunk = { start: 0, end: 0, lines: [] };
  for (const [index, hunk] of [...first, ...second].sort((a, b) => a.start - b.start).entries()) {
    if (index > 0 && hunk.start <= last.end) {
      if (JSON.stringify(hunk) === JSON.stringify(last)) continue;
      return null;
    }
    merged += lines.slice(last.end, hunk.start).join("") + hunk.lines.join("");
    last = hunk;
  }
  return new TextEncoder().encode(merged + lines.slice(last.end).join(""));
}

function hunksOf(base: string[], side: string[]): Hunk[] | null {
  const changes = diffArrays(base, side, { maxEditLength: MOST_EDITS });
  if (!changes) return null;
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { value, added, removed } of changes) {
    const start = at;
    if (!added) at += value.length;
    if (!added && !removed) continue;
    const before = hunks.at(-1)?.end === start ? hunks.pop() : undefined;
    hunks.push({ start: before?.start ?? start, end: at, lines: [...(before?.lines ?? []), ...(added ? value : [])] });
  }
  return hunks;
}

function linesOf(content: Uint8Array): string[] | null {
  const text = decodeText(content);
  return text === null ? null : (text.match(/[^\n]*\n|[^\n]+/g) ?? []);
}
