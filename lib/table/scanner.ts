import { UserError } from "@/lib/problem/user-error";

/** How deep types and values may nest. Readers recurse, so without a limit an input could overflow the stack. */
export const MAX_DEPTH = 32;

const SPACE = /\s*/y;
const DOUBLE_QUOTED = /"[^"\\]*(?:\\.[^"\\]*)*"/y;
const NEEDS_DECODING = /[\\\p{Cc}]/u;
const SINGLE_QUOTED = /'[^']*(?:''[^']*)*'/y;

/** Reads a text from left to right, skipping the spaces between tokens. */
export class Scanner {
  offset = 0;

  constructor(private readonly text: string) {}

  /** The next character, or "" at the end. */
  peek(): string {
    const next = this.text.charAt(this.offset);
    if (next > " " && next <= "~") return next;
    SPACE.lastIndex = this.offset;
    SPACE.test(this.text);
    this.offset = SPACE.lastIndex;
    return this.text.charAt(this.offset);
  }

  take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.offset += 1;
    return found;
  }

  expect(character: string): void {
    if (!this.take(character)) this.fail(`"${character}"`);
  }

  expectEnd(): void {
    if (this.peek() !== "") this.fail("the end");
  }

  /** The pattern must be sticky. `wanted` names it in the error. */
  token(pattern: RegExp, wanted: string): string {
    this.peek();
    pattern.lastIndex = this.offset;
    const token = pattern.exec(this.text)?.[0] ?? this.fail(wanted);
    this.offset += token.length;
    return token;
  }

  /** The content of a quoted string, if one comes next. */
  quoted(): string | undefined {
    const quote = this.peek();
    if (quote === "'") return this.token(SINGLE_QUOTED, "a closing quote").slice(1, -1).replaceAll("''", "'");
    if (quote !== '"') return undefined;
    const token = this.token(DOUBLE_QUOTED, "a closing quote");
    if (!NEEDS_DECODING.test(token)) return token.slice(1, -1);
    try {
      return JSON.parse(token);
    } catch {
      this.offset -= token.length;
      return this.fail("a string with JSON's escapes");
    }
  }

  /** Comma-separated items up to the closing character. */
  list<Item>(close: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(close)) {
      items.push(readItem());
      if (!this.take(",") && this.peek() !== close) this.fail(`"," or "${close}"`);
    }
    return items;
  }

  fail(wanted: string): never {
    const rest = this.text.slice(this.offset, this.offset + 20);
    throw new UserError(`Expected ${wanted} ${rest ? `at ${JSON.stringify(rest)}` : "at the end"}.`);
  }
}
