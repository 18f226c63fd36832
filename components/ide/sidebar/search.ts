import type { Files } from "@/lib/files/files";
import type { Location } from "@/lib/problem/problem";
import { textOf } from "../state/file-text";

export const MOST_MATCHES = 300;
/** Searching happens on each keystroke, and a larger file is data. */
export const LARGEST_SEARCHED_BYTES = 2_000_000;
/** How much of a line is shown before and after its match. */
const BEFORE = 10;
const AFTER = 80;

export interface LineMatch {
  location: Required<Location>;
  before: string;
  match: string;
  after: string;
}

export interface SearchResult {
  /** A file that matches by its path comes first, and may have no lines. */
  files: { path: string; lines: LineMatch[] }[];
  /** There are more matches than these. */
  isCut: boolean;
  /** How many files were too large for their contents to be searched. */
  unread: number;
}

/** The query is plain text. Case matters only if it has a capital. */
export function searchFiles(files: Files, query: string): SearchResult {
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), query === query.toLowerCase() ? "i" : "");
  const byName = (path: string) => Number(pattern.test(path));
  const ordered = [...files].sort(([a], [b]) => byName(b) - byName(a) || a.localeCompare(b));
  const result: SearchResult = { files: [], isCut: false, unread: 0 };
  let room = MOST_MATCHES;
  for (const [path, bytes] of ordered) {
    const isRead = bytes.length <= LARGEST_SEARCHED_BYTES;
    if (!isRead) result.unread++;
    const lines = isRead ? matchingLines(path, textOf(bytes) ?? "", pattern) : [];
    const count = Math.max(lines.length, byName(path));
    if (count > 0 && room > 0) result.files.push({ path, lines: lines.slice(0, room) });
    room -= count;
    if (room < 0) return { ...result, isCut: true };
  }
  return result;
}

function matchingLines(file: string, text: string, pattern: RegExp): LineMatch[] {
  if (!pattern.test(text)) return [];
  // The editor does not count a byte order mark as a column.
  const lines = text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  return lines.flatMap((content, index) => {
    const found = pattern.exec(content);
    if (!found) return [];
    const [start, end, line] = [found.index, found.index + found[0].length, index + 1];
    const before = content.slice(0, start).trimStart();
    return {
      location: { file, line, column: start + 1, endLine: line, endColumn: end + 1 },
      before: before.length > BEFORE ? `…${before.slice(-BEFORE)}` : before,
      match: found[0],
      after: content.slice(end, end + AFTER),
    };
  });
}
