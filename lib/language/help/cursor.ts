import { parse } from "../syntax/parse";
import type { Span } from "../syntax/tokens";
import { type Module, type Token, tokenAt } from "../syntax/tree";

export interface Cursor {
  offset: number;
  /** The word that a completion would replace. It may be empty. */
  word: Span;
  /** The name or string that the cursor is in. */
  token: Token;
  /** The file with the stand-in. Offsets before the cursor are as in the real one. */
  module: Module;
}

/** Parsed at the cursor, so that there is always a token there, whose neighbours say what may be typed. */
export const STAND_IN = "_ø_";

/** Nothing in a comment or a number. */
export function cursorAt(path: string, text: string, offset: number): Cursor | undefined {
  const module = parse(path, text.slice(0, offset) + STAND_IN + text.slice(offset));
  const token = tokenAt(module, offset);
  if (!token || (token.previous?.kind === "number" && token.previous.end === token.start)) return undefined;
  if (token.kind !== "name" && token.kind !== "string") return undefined;
  return { offset, word: wordAt(text, offset), token, module };
}

export function wordAt(text: string, offset: number): Span {
  const isLetter = (at: number) => /[\p{L}\p{N}_]/u.test(text.charAt(at));
  let [start, end] = [offset, offset];
  while (isLetter(start - 1)) start--;
  while (isLetter(end)) end++;
  return { start, end };
}
