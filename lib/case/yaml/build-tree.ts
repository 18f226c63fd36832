import { type Alias, type Document, isAlias, isScalar, isSeq, type ParsedNode, type YAMLMap } from "yaml";
import { counted } from "@/lib/table/text";
import type { Entry, Node, Span } from "./node";
import type { RowRun } from "./row-lines";
import type { Source } from "./source";

const MAX_ALIASES = 1000;

export interface Tree {
  root: Node;
  /** Each alias as a copy of what it stands for, with the span of the alias itself and that of the original. */
  aliases: { copy: Node; original: Span }[];
}

/** Turns the library's nodes into ours, with the masked rows put back and the aliases written out. */
export function buildTree(
  source: Source,
  document: Document.Parsed,
  runs: readonly RowRun[],
  limits: { levels: number; characters: number },
): Tree {
  const rowsAt = new Map(runs.map(({ start, rows }) => [start, rows]));
  const anchors = new Map<string, ParsedNode>();
  const targets = new Map<Alias, ParsedNode>();
  const aliases: Tree["aliases"] = [];
  const copied = { count: 0, characters: source.text.length };
  let copying = 0;

  function build(node: ParsedNode | null, depth: number, ifAbsent = 0): Node {
    if (node === null) return { kind: "scalar", text: "", quoted: false, start: ifAbsent, end: ifAbsent };
    const [start, end] = node.range;
    if (isAlias(node)) return copy(node, { start, end }, depth);
    if (node.tag) {
      const remedy = "Remove it, or put quotes around text that starts with !.";
      throw source.fault({ start, end }, `A case has no use for a YAML tag. ${remedy}`);
    }
    if (node.anchor && !copying) anchors.set(node.anchor, node);
    if (isScalar(node)) {
      // The range of a block of text takes in the line breaks after it.
      const length = source.text.slice(start, end).replace(/(?<![ \t\r\n])[ \t\r\n]+$/, "").length;
      return { kind: "scalar", text: node.source, quoted: node.type !== "PLAIN", start, end: start + length };
    }
    const flow = node.flow === true;
    if (isSeq(node)) {
      const items = node.items.flatMap((item) => rowsAt.get(item.range[0]) ?? build(item, depth + 1));
      return { kind: "list", items, flow, start, end: flow ? end : (items.at(-1)?.end ?? end) };
    }
    const entries = node.items.map((pair) => buildEntry(pair, depth + 1, start));
    return { kind: "pairs", entries, flow, start, end: flow ? end : (entries.at(-1)?.value.end ?? end) };
  }

  function buildEntry(pair: YAMLMap.Parsed["items"][number], depth: number, start: number): Entry {
    const key = build(pair.key, depth, start);
    if (key.kind !== "scalar") throw source.fault(key, "A key must be a single word or text. Put it in quotes.");
    return { key, value: build(pair.value, depth, key.end) };
  }

  function copy(alias: Alias, span: Span, depth: number): Node {
    const target = targets.get(alias) ?? anchors.get(alias.source);
    if (!target) {
      const remedy = `Mark a value above with &${alias.source}, or put quotes around text that starts with *.`;
      throw source.fault(span, `The alias *${alias.source} stands for nothing. ${remedy}`);
    }
    targets.set(alias, target);
    copied.count += 1;
    copied.characters += target.range[1] - target.range[0];
    if (copied.count > MAX_ALIASES || copied.characters > limits.characters || depth > limits.levels) {
      const limit = `${counted(MAX_ALIASES, "time")}, and to ${counted(limits.characters, "character")}`;
      const remedy = "Use fewer, and none inside the value that it stands for.";
      throw source.fault(span, `Aliases may be expanded at most ${limit}. ${remedy}`);
    }
    copying += 1;
    const original = build(target, depth);
    copying -= 1;
    const node = { ...original, ...span };
    if (!copying) aliases.push({ copy: node, original });
    return node;
  }

  return { root: build(document.contents, 0), aliases };
}
