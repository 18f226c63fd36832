import { UserError } from "@/lib/problem/user-error";
import { MAX_DEPTH, Scanner } from "./scanner";
import { isNullWord, quoteIfNeeded } from "./text";

/** A value as it was written, before a type says what it means. Numbers are still text, so no digit is lost. */
export type Literal =
  | null
  | { kind: "scalar"; text: string; quoted: boolean }
  | { kind: "list"; items: Literal[] }
  | { kind: "pairs"; pairs: [key: Literal, value: Literal][] };

/** As in YAML, a colon ends a bare word only before a space or a bracket, so a time needs no quotes. */
const BARE_WORD = /(?:[^,:[\]{}\n]|:(?![\s,[\]{}]|$))+/y;

/** Reads JSON, or the same with quotes left out, as in `{id: 7, tags: [a, b]}`. */
export function parseLiteral(text: string): Literal {
  const scanner = new Scanner(text);
  const literal = readLiteral(scanner);
  scanner.expectEnd();
  return literal;
}

export function readLiteral(scanner: Scanner, depth = 0): Literal {
  if (depth > MAX_DEPTH) throw new UserError(`Values nest at most ${MAX_DEPTH} deep.`);
  const readItem = () => readLiteral(scanner, depth + 1);
  const readPair = (): [Literal, Literal] => {
    const key = readItem();
    scanner.expect(":");
    return [key, readItem()];
  };
  if (scanner.take("[")) return { kind: "list", items: scanner.list("]", readItem) };
  if (scanner.take("{")) return { kind: "pairs", pairs: scanner.list("}", readPair) };

  const quoted = scanner.quoted();
  if (quoted !== undefined) return { kind: "scalar", text: quoted, quoted: true };
  const text = scanner.token(BARE_WORD, "a value").trimEnd();
  return isNullWord(text) ? null : bare(text);
}

export function bare(text: string): Literal {
  return { kind: "scalar", text, quoted: false };
}

/** One line, which is also valid in a YAML flow collection. */
export function printLiteral(literal: Literal): string {
  if (literal === null) return "null";
  switch (literal.kind) {
    case "scalar":
      return quoteIfNeeded(literal.text);
    case "list":
      return `[${literal.items.map(printLiteral).join(", ")}]`;
    case "pairs":
      return `{${literal.pairs.map((pair) => pair.map(printLiteral).join(": ")).join(", ")}}`;
  }
}
