import type { Literal } from "@/lib/table/literal";
import { isNullWord } from "@/lib/table/text";

/** Offsets in the file's text. The end is just past the last character, so it leaves out a comment that follows. */
export interface Span {
  start: number;
  end: number;
}

export interface Scalar extends Span {
  kind: "scalar";
  text: string;
  quoted: boolean;
}

export interface List extends Span {
  kind: "list";
  items: Node[];
  /** Written in brackets, not by indentation. */
  flow: boolean;
}

export interface Pairs extends Span {
  kind: "pairs";
  entries: Entry[];
  flow: boolean;
}

export interface Entry {
  key: Scalar;
  value: Node;
}

/** YAML as it was written. Every scalar is still text, because what it means depends on where it stands. */
export type Node = Scalar | List | Pairs;

export function isNull(node: Node): boolean {
  return node.kind === "scalar" && !node.quoted && (node.text === "" || isNullWord(node.text));
}

export function entryOf(node: Node | undefined, name: string): Entry | undefined {
  return node?.kind === "pairs" ? node.entries.find(({ key }) => key.text === name) : undefined;
}

export function literalOf(node: Node): Literal {
  switch (node.kind) {
    case "scalar":
      return isNull(node) ? null : node;
    case "list":
      return { kind: "list", items: node.items.map(literalOf) };
    case "pairs":
      return { kind: "pairs", pairs: node.entries.map(({ key, value }) => [literalOf(key), literalOf(value)]) };
  }
}
