import { MAX_DEPTH } from "@/lib/table/scanner";
import type { Entry, List, Node, Scalar, Span } from "./node";

// The `yaml` library is many times too slow for a large table, and nearly all of a case is lines like `- [u1, 10]`.
// Those are read here, by a strict subset of YAML. Any line outside the subset is left to the library.

/** Rows on consecutive lines, at one indentation. The span starts at the first row's bracket. */
export interface RowRun extends Span {
  rows: Node[];
}

const ROW_START = /^ *- (?=\[)/gm;
const ROW_END = /(?: +(?:#[^\r\n]*)?)?(?=\r?\n|$)/y;
const SAFE = String.raw`[^\s\p{Cc},:#[\]{}]`;
const PLAIN = new RegExp(String.raw`(?:[\p{L}\p{N}_./$(+~]|-(?=[\w.]))${SAFE}*(?:(?::| +)${SAFE}+)*`, "uy");
const DOUBLE_QUOTED = /"[^"\\\p{Cc}]*(?:\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})[^"\\\p{Cc}]*)*"/uy;
const SINGLE_QUOTED = /'[^'\p{Cc}]*(?:''[^'\p{Cc}]*)*'/uy;

const SCALAR = `(?:${PLAIN.source}|${DOUBLE_QUOTED.source}|${SINGLE_QUOTED.source})`;
/** The count is bounded so that the pattern's own stack is. */
const FLAT_ROW = new RegExp(String.raw`\[${SCALAR}(?:, *${SCALAR}){0,999}\]`, "uy");

/** A row of single values on one line. Its cells are read when they are asked for, which an edit elsewhere never does. */
export class FlatRow implements List {
  readonly kind = "list";
  readonly flow = true;

  constructor(
    private readonly text: string,
    readonly start: number,
    readonly end: number,
  ) {}

  get items(): Node[] {
    return (new RowReader(this.text, this.start).node(0) as List).items;
  }
}

/** These only look like rows. One may turn out to stand inside a text of several lines. */
export function findRowRuns(text: string): RowRun[] {
  const runs: RowRun[] = [];
  const reader = new RowReader(text);
  let previousLead = "";
  for (const { index, 0: lead } of text.matchAll(ROW_START)) {
    // In a pattern, ^ also follows Unicode's line separators, which to YAML are no line breaks.
    const row = text[index - 1] === "\n" ? reader.row(index + lead.length) : undefined;
    if (!row) continue;
    const run = runs.at(-1);
    if (run && lead === previousLead && index - run.end <= 2) {
      run.rows.push(row);
      run.end = reader.offset;
    } else {
      runs.push({ start: row.start, end: reader.offset, rows: [row] });
    }
    previousLead = lead;
  }
  return runs;
}

/** The text with each run replaced by one empty row, padded so that every offset stays the same. */
export function maskRowRuns(text: string, runs: readonly RowRun[]): string {
  // The library skips a comment at once, and spaces one by one.
  const mask = (length: number) => "[] #".padEnd(length).slice(0, length);
  const parts = runs.map(({ start, end }, at) => text.slice(runs[at - 1]?.end, start) + mask(end - start));
  return parts.join("") + text.slice(runs.at(-1)?.end);
}

/** Each method gives undefined where the text leaves the subset. */
class RowReader {
  constructor(
    private readonly text: string,
    public offset = 0,
  ) {}

  row(start: number): Node | undefined {
    this.offset = start;
    const row = this.match(FLAT_ROW) === undefined ? this.node(0) : new FlatRow(this.text, start, this.offset);
    return row && this.match(ROW_END) !== undefined ? row : undefined;
  }

  node(depth: number): Node | undefined {
    const start = this.offset;
    if (depth > MAX_DEPTH) return undefined;
    if (this.take("[")) {
      const items = this.items("]", () => this.node(depth + 1));
      return items && { kind: "list", items, flow: true, start, end: this.offset };
    }
    if (this.take("{")) {
      const entries = this.items("}", () => this.entry(depth + 1));
      return entries && { kind: "pairs", entries, flow: true, start, end: this.offset };
    }
    return this.scalar();
  }

  private entry(depth: number): Entry | undefined {
    const key = this.scalar();
    if (!key || !this.take(": ")) return undefined;
    this.skipSpaces();
    const value = this.node(depth);
    return value && { key, value };
  }

  private scalar(): Scalar | undefined {
    const start = this.offset;
    const first = this.text[start];
    const quoted = first === '"' || first === "'";
    const token = this.match(first === '"' ? DOUBLE_QUOTED : quoted ? SINGLE_QUOTED : PLAIN);
    if (token === undefined) return undefined;
    const text = first === '"' ? JSON.parse(token) : quoted ? token.slice(1, -1).replaceAll("''", "'") : token;
    return { kind: "scalar", text, quoted, start, end: this.offset };
  }

  private items<Item>(close: string, readItem: () => Item | undefined): Item[] | undefined {
    const items: Item[] = [];
    for (this.skipSpaces(); !this.take(close); this.skipSpaces()) {
      const item = readItem();
      this.skipSpaces();
      if (!item || (!this.take(",") && this.text[this.offset] !== close)) return undefined;
      items.push(item);
    }
    return items;
  }

  private skipSpaces(): void {
    while (this.text[this.offset] === " ") this.offset += 1;
  }

  private take(token: string): boolean {
    const found = this.text.startsWith(token, this.offset);
    if (found) this.offset += token.length;
    return found;
  }

  private match(pattern: RegExp): string | undefined {
    const start = this.offset;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }
}
