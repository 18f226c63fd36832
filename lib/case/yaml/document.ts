import { quote, quoteIfNeeded } from "@/lib/table/text";
import type { Tree } from "./build-tree";
import { commentsIn, endWithComment, itemsOf, LINE_BREAK, lineEnd, readGap, remarksOf } from "./comments";
import { type Entry, entryOf, isNull, type Node, type Scalar, type Span } from "./node";
import { parseYaml } from "./parse";
import { Source } from "./source";

/** The keys that lead from the root to an entry. */
export type KeyPath = readonly string[];

/** What follows a key: text on its line, or whole lines under it, which `lines` indents as it is told. */
export type Content = { inline: string; lines?: (indent: string) => string[] };

const INDENT = "  ";

/**
 * Changes a YAML text by splicing, so that every byte outside the changed entry stays. The `yaml` library can only
 * print a whole document anew, which would undo the user's alignment and quoting.
 */
export class YamlDocument {
  source: Source;
  private tree: Tree;
  private readonly lineBreak: string;

  constructor(file: string, text: string) {
    [this.source, this.tree] = parsed(file, text);
    this.lineBreak = LINE_BREAK.exec(text)?.[0] ?? "\n";
  }

  get text(): string {
    return this.source.text;
  }

  get root(): Node {
    return this.tree.root;
  }

  entry(path: KeyPath): Entry | undefined {
    return entryOf(this.nodeAt(path.slice(0, -1)), path.at(-1) as string);
  }

  /**
   * Replaces an entry's value, or adds the entry where `order` puts it. The comments before the value's first item and
   * after its last are kept. Those among the items are the caller's to write again.
   */
  set(path: KeyPath, content: Content, order: readonly string[] = []): void {
    this.open(path);
    const entry = this.entry(path);
    if (entry) this.replace(entry, content);
    else this.add(path, content, order);
  }

  remove(path: KeyPath): void {
    if (!this.entry(path)) return;
    this.open(path);
    const { key, value } = this.entry(path) as Entry;
    const end = lineEnd(this.text, value.end);
    const lineBreak = /^\r?\n?/.exec(this.text.slice(end, end + 2))?.[0] ?? "";
    this.splice([{ start: key.start - this.indentAt(key.start).length, end: end + lineBreak.length }, ""]);
  }

  private nodeAt(path: KeyPath): Node | undefined {
    return path.length === 0 ? this.root : this.entry(path)?.value;
  }

  /** Leaves the entry on lines of its own, and shared with no other part of the file. */
  private open(path: KeyPath): void {
    this.writeOutAliases(path);
    for (let depth = 0; depth < path.length; depth++) {
      const parentPath = path.slice(0, depth);
      const parent = this.nodeAt(parentPath);
      if (parent?.kind === "pairs" && parent.flow) this.unfold(parentPath, parent);
    }
  }

  private writeOutAliases(path: KeyPath): void {
    const { aliases } = this.tree;
    const along = path.flatMap((_, at) => this.entry(path.slice(0, at + 1))?.value ?? []);
    const target = this.entry(path)?.value;
    const isWithin = (span: Span) => target !== undefined && span.start >= target.start && span.end <= target.end;
    const isTouched = (span: Span) =>
      isWithin(span) || along.some(({ start, end }) => start === span.start && end === span.end);
    const touched = aliases.filter(({ copy, original }) => isTouched(copy) || isTouched(original));
    if (touched.length) this.splice(...touched.map(({ copy }): [Span, string] => [copy, printFlow(copy)]));
  }

  /** Turns `{a: 1, b: 2}` into one entry a line. */
  private unfold(path: KeyPath, mapping: Node): void {
    const { text } = this;
    const items = itemsOf(mapping);
    const lines = (indent: string) =>
      remarksOf(text, items).flatMap(({ above }, at) => {
        const item = items[at] as Node;
        const { key, value } = (item as { entries: Entry[] }).entries[0] as Entry;
        const after = readGap(text.slice(item.end, endWithComment(text, item))).comment;
        const rest = text.slice(key.end, value.end).replace(/^\s*:? */, "");
        const [first, ...more] = `${printKey(key)}: ${rest}${after ? `  ${after}` : ""}`.trimEnd().split(LINE_BREAK);
        return [...above, indent + first, ...more.map((line) => indent + INDENT + line)];
      });
    if (path.length) {
      this.replace(this.entry(path) as Entry, { inline: "", lines });
    } else {
      const unfolded = this.around(mapping.start, mapping, mapping.end, lines(this.indentAt(mapping.start)));
      this.splice([mapping, unfolded.join(this.lineBreak).trimStart()]);
    }
  }

  private replace({ key, value }: Entry, { inline, lines }: Content): void {
    const isBlock = value.kind !== "scalar" && !value.flow;
    const ownIndent = this.indentAt(isBlock ? value.start : key.start);
    const body = lines?.(isBlock ? ownIndent : ownIndent + INDENT) ?? [];
    const end = lineEnd(this.text, value.end);
    const [comment, ...rest] = this.around(key.end, value, end, body);
    const gap = /[ \t]+(?=#)/.exec(this.text.slice(value.kind === "scalar" ? value.end : key.end, end))?.[0] ?? "  ";
    const first = `:${inline && ` ${inline}`}${comment && gap + comment}`;
    this.splice([{ start: key.end, end }, [first, ...rest].join(this.lineBreak)]);
  }

  /** The comment for the key's own line, and then the body between the comments that lie around a value's items. */
  private around(start: number, value: Node, end: number, body: string[]): [string, ...string[]] {
    const items = itemsOf(value);
    const head = readGap(this.text.slice(start, (items[0] ?? value).start));
    const last = items.at(-1);
    const tail = last
      ? readGap(this.text.slice(endWithComment(this.text, last), end))
      : { comment: commentsIn(this.text, value, end).join(" "), lines: [] };
    return [[head.comment, tail.comment].filter(Boolean).join(" "), ...head.lines, ...body, ...tail.lines];
  }

  private add(path: KeyPath, { inline, lines }: Content, order: readonly string[]): void {
    const name = path.at(-1) as string;
    const parentPath = path.slice(0, -1);
    const print = (indent: string) => [
      `${indent}${quoteIfNeeded(name)}:${inline && ` ${inline}`}`,
      ...(lines?.(indent + INDENT) ?? []),
    ];
    const parent = this.nodeAt(parentPath);
    if (!parent || isNull(parent)) {
      if (parentPath.length) this.set(parentPath, { inline: "", lines: print }, order);
      else this.insertAt(this.text.length, ["", ...print(""), ""]);
      return;
    }
    if (parent.kind !== "pairs") throw this.source.fault(parent, "This must hold keys with values. Mend it first.");

    const indent = this.indentAt(parent.start);
    const rank = order.indexOf(name);
    const before = parent.entries.findLast(({ key }) => rank < 0 || order.indexOf(key.text) < rank);
    if (before) this.insertAt(this.endOfBlock(before, indent), ["", ...print(indent)]);
    else this.insertAt(parent.start - indent.length, [...print(indent), ""]);
  }

  /** A comment that is indented under an entry belongs to it, such as a row that was commented out. */
  private endOfBlock({ value }: Entry, indent: string): number {
    const comments = new RegExp(`(?:(?:${LINE_BREAK.source})${indent} +#[^\\r\\n]*)*`, "y");
    comments.lastIndex = lineEnd(this.text, value.end);
    comments.test(this.text);
    return comments.lastIndex;
  }

  private indentAt(offset: number): string {
    return /^ */.exec(this.text.slice(this.source.lineStart(offset), offset))?.[0] ?? "";
  }

  private insertAt(offset: number, lines: string[]): void {
    this.splice([{ start: offset, end: offset }, lines.join(this.lineBreak)]);
  }

  /** The spans must be in order. The result is parsed at once, so that no edit can leave a file that cannot be read. */
  private splice(...changes: [Span, string][]): void {
    const parts = changes.map(([{ start }, text], at) => this.text.slice(changes[at - 1]?.[0].end, start) + text);
    [this.source, this.tree] = parsed(this.source.file, parts.join("") + this.text.slice(changes.at(-1)?.[0].end));
  }
}

let last: [Source, Tree] | undefined;

/** The text that an edit leaves is the one that the grid shows and the next edit opens, so it is parsed only once. */
function parsed(file: string, text: string): [Source, Tree] {
  if (last?.[0].file !== file || last[0].text !== text) {
    const source = new Source(file, text);
    last = [source, parseYaml(source)];
  }
  return last;
}

/** On one line. Quotes are kept, because outside a table they tell text from a number. */
export function printFlow(node: Node): string {
  switch (node.kind) {
    case "scalar":
      return isNull(node) ? "null" : node.quoted ? quote(node.text) : quoteIfNeeded(node.text);
    case "list":
      return `[${node.items.map(printFlow).join(", ")}]`;
    case "pairs":
      return `{${node.entries.map(({ key, value }) => `${printKey(key)}: ${printFlow(value)}`).join(", ")}}`;
  }
}

function printKey(key: Scalar): string {
  return key.text === "" ? '""' : printFlow(key);
}
