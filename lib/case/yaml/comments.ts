import type { Node, Span } from "./node";

/** What the user wrote around an item of a list or a mapping. */
export interface Remarks {
  /** The lines of comment and the blank lines between it and the item before, as they stand. */
  above: string[];
  /** The comment after it, from its # on. */
  comment: string | null;
}

export const NO_REMARKS: Remarks = { above: [], comment: null };

const COMMENT_AFTER = /[ \t]*,?[ \t]*(#[^\r\n]*)/y;
const NEXT_ITEM = /^\r?\n *- $/;
const REST_OF_LINE = /[^\r\n]*/y;
export const LINE_BREAK = /\r\n?|\n/;

export function lineEnd(text: string, offset: number): number {
  REST_OF_LINE.lastIndex = offset;
  REST_OF_LINE.test(text);
  return REST_OF_LINE.lastIndex;
}

/** A mapping's entries, each as one node from its key to its value's end, or a list's items. */
export function itemsOf(node: Node): Node[] {
  if (node.kind !== "pairs") return node.kind === "list" ? node.items : [];
  return node.entries.map((entry) => ({ ...node, entries: [entry], start: entry.key.start, end: entry.value.end }));
}

/** The offset past an item and its comment. */
export function endWithComment(text: string, { end }: Span): number {
  COMMENT_AFTER.lastIndex = end;
  return COMMENT_AFTER.test(text) ? COMMENT_AFTER.lastIndex : end;
}

/** An item that spans several lines may have several comments. They are joined, since it will be written on one. */
export function remarksOf(text: string, items: readonly Node[]): Remarks[] {
  return items.map((item, at) => {
    const previous = items[at - 1];
    const above = previous ? readGap(text.slice(endWithComment(text, previous), item.start)).lines : [];
    const comments = commentsIn(text, item, endWithComment(text, item));
    return { above, comment: comments.length ? comments.join(" ") : null };
  });
}

/** Reads text that holds no value: the comment on its first line, and the comments and blanks on later lines. */
export function readGap(gap: string): { comment: string | null; lines: string[] } {
  if (NEXT_ITEM.test(gap)) return { comment: null, lines: [] };
  const [first = "", ...rest] = gap.split(LINE_BREAK);
  const lines = rest.flatMap((line, at) => {
    if (line.includes("#")) return line.replace(/^(\s*)[^#]*/, "$1");
    return line.trim() === "" && at < rest.length - 1 ? line : [];
  });
  return { comment: /#.*/s.exec(first)?.[0] ?? null, lines };
}

/** Outside a scalar, every # starts a comment. */
export function commentsIn(text: string, node: Node, end: number): string[] {
  if (!text.slice(node.start, node.end).includes("#")) return text.slice(node.end, end).match(/#[^\r\n]*/g) ?? [];
  const comments: string[] = [];
  let offset = node.start;
  const skip = (span: Span) => {
    comments.push(...(text.slice(offset, span.start).match(/#[^\r\n]*/g) ?? []));
    offset = span.end;
  };
  const walk = (part: Node): void => {
    // The parts of an alias stand elsewhere.
    if (part.start < offset) return;
    if (part.kind === "list") part.items.forEach(walk);
    else if (part.kind === "pairs") part.entries.flatMap(({ key, value }) => [key, value]).forEach(walk);
    else if (!/[|>]/.test(text.charAt(part.start))) skip(part);
    else skip({ start: lineEnd(text, part.start), end: part.end });
  };
  walk(node);
  skip({ start: end, end });
  return comments;
}
