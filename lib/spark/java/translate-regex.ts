import { badArgument, refusal } from "../errors";

// Java's regular expressions, translated token by token. What JavaScript cannot match in the same way is refused.

const LINE_ENDS = "\\n\\r\\u0085\\u2028\\u2029";
const SPACES = " \\t\\n\\v\\f\\r";
const HORIZONTAL = " \\t\\u00a0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000";
const WORD = "[\\p{L}\\p{Nd}_]";
const AT_LAST_LINE_END = `(?=(?:\\r\\n|[${LINE_ENDS}])?$)`;

const SETS: Record<string, string> = { d: "0-9", w: "a-zA-Z0-9_", s: SPACES, h: HORIZONTAL, v: `${LINE_ENDS}\\v\\f` };
const POSIX: Record<string, string> = {
  Lower: "a-z",
  Upper: "A-Z",
  ASCII: "\\x00-\\x7f",
  Alpha: "a-zA-Z",
  Digit: "0-9",
  Alnum: "a-zA-Z0-9",
  Punct: "\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e",
  Graph: "\\x21-\\x7e",
  Print: "\\x20-\\x7e",
  Blank: " \\t",
  Cntrl: "\\x00-\\x1f\\x7f",
  XDigit: "0-9a-fA-F",
  Space: SPACES,
  IsAlphabetic: "\\p{Alphabetic}",
  IsLetter: "\\p{L}",
  IsDigit: "\\p{Nd}",
};
const CONTROLS: Record<string, number> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const ANCHORS: Record<string, string> = {
  A: "^",
  z: "$",
  Z: AT_LAST_LINE_END,
  R: `(?:\\r\\n|[${LINE_ENDS}\\v\\f])`,
  // Java's \w is ASCII, but its \b knows every letter.
  b: `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  B: `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
};

const ESCAPE = /\\(?:Q.*?(?:\\E|$)|[pP](?:\{[^}]*\}|.)|x\{\w+\}|x..|u....|0[0-3]?[0-7]{1,2}|c.|k<\w+>|.)/suy;
const OPERATOR = /\(\?[a-zA-Z-]*[:)]|\(\?<[=!]|\(\?<\w+>|\(\?.|(?:[*+?]|\{\d+(?:,\d*)?\})[?+]?|./suy;

export function translateRegex(pattern: string): RegExp {
  const translator = new Translator(pattern);
  try {
    return new RegExp(translator.translate(), "gu");
  } catch (error) {
    if (error instanceof SyntaxError) translator.fail();
    throw error;
  }
}

class Translator {
  private at = 0;
  /** The flags of each group that is open. */
  private readonly flags = [new Set<string>()];

  constructor(private readonly pattern: string) {}

  translate(): string {
    let source = "";
    while (this.at < this.pattern.length) source += this.pattern[this.at] === "\\" ? this.escape() : this.operator();
    return source;
  }

  private take(token: RegExp): string {
    token.lastIndex = this.at;
    const [text] = token.exec(this.pattern) ?? this.fail();
    this.at += text.length;
    return text;
  }

  private has(flag: string): boolean {
    return this.flags.at(-1)?.has(flag) ?? false;
  }

  private operator(): string {
    const token = this.take(OPERATOR);
    if (token === "[") return this.set();
    if (token === ".") return this.has("s") ? "[^]" : `[^${LINE_ENDS}]`;
    if (token === "^") return this.has("m") ? `(?<=^|[${LINE_ENDS}])(?!$)` : "^";
    if (token === "$") return this.has("m") ? `(?=$|[${LINE_ENDS}])` : AT_LAST_LINE_END;
    if (token === ")") this.flags.pop();
    if (token.startsWith("(")) return this.group(token);
    if (/^([*+?]|\{.+\})\+$/.test(token)) this.refuse("A possessive quantifier");
    return /^[)|*+?{]/.test(token) ? token : `[${this.range(token.codePointAt(0) ?? 0)}]`;
  }

  private group(token: string): string {
    const [, on = "", off = "", end] = /^\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])$/.exec(token) ?? [];
    if (token === "(?>" || /[^ism]/.test(on + off)) this.refuse(token);
    const flags = new Set([...(this.flags.at(-1) ?? []), ...on].filter((flag) => !off.includes(flag)));
    if (end === ")") this.flags.pop();
    this.flags.push(flags);
    return end === ")" ? "" : end ? "(?:" : token;
  }

  /** The inside of a set. Java ignores case in ASCII only. */
  private range(first: number, last = first): string {
    const letters = this.has("i") ? [..."abcdefghijklmnopqrstuvwxyz"].map((small) => small + small.toUpperCase()) : [];
    const isInside = (letter: string) => letter.charCodeAt(0) >= first && letter.charCodeAt(0) <= last;
    return `\\u{${first.toString(16)}}-\\u{${last.toString(16)}}${letters.filter((pair) => [...pair].some(isInside)).join("")}`;
  }

  private quotedCharacters(token: string): string[] {
    return [...token.slice(2).replace(/\\E$/, "")].map((text) => `[${this.range(text.codePointAt(0) ?? 0)}]`);
  }

  private escape(): string {
    const token = this.take(ESCAPE);
    const letter = token[1] ?? "";
    if (letter === "Q") return this.quotedCharacters(token).join("");
    if (/[1-9k]/.test(letter)) return this.has("i") ? this.refuse("A back-reference that ignores case") : token;
    return ANCHORS[letter] ?? this.namedSet(token) ?? `[${this.range(this.codeOf(token))}]`;
  }

  private namedSet(token: string): string | undefined {
    const [letter = "", name] = [token[1], token.slice(2).replace(/[{}]/g, "")];
    const not = letter === letter.toUpperCase() ? "^" : "";
    if (letter.toLowerCase() !== "p") return SETS[letter.toLowerCase()] && `[${not}${SETS[letter.toLowerCase()]}]`;
    if (this.has("i") && /^(Is)?(L[ul]|Lower|Upper)$/.test(name)) this.refuse(`${token} with (?i)`);
    const category = /^(?:Is)?([CLMNPSZ][a-z]?)$/.exec(name)?.[1];
    const script = /^Is(Latin|Greek|Cyrillic|Han|Arabic|Hebrew|Hiragana|Katakana|Hangul|Thai)$/.exec(name)?.[1];
    return `[${not}${POSIX[name] ?? (category ? `\\p{${category}}` : script ? `\\p{Script=${script}}` : this.refuse(token))}]`;
  }

  private codeOf(token: string): number {
    if (!token.startsWith("\\")) return token.codePointAt(0) ?? 0;
    const [letter = "", rest] = [token[1], token.slice(2).replace(/[{}]/g, "")];
    if ("GXN".includes(letter)) this.refuse(token);
    const radix = { x: 16, u: 16, 0: 8 }[letter];
    const code = radix ? Number.parseInt(rest, radix) : letter === "c" ? rest.charCodeAt(0) ^ 64 : CONTROLS[letter];
    if (Number.isNaN(code) || (code === undefined && /[a-z0-9]/i.test(letter))) this.fail();
    return code ?? token.codePointAt(1) ?? 0;
  }

  /** After the opening bracket. Java's sets nest and intersect, so this one is made of look-aheads. */
  private set(): string {
    const isNegated = this.skip("^");
    const intersected: string[][] = [[]];
    for (let isFirst = true; isFirst || !this.skip("]"); isFirst = false) {
      if (this.skip("&&")) intersected.push([]);
      else intersected.at(-1)?.push(...(this.skip("[") ? [this.set()] : this.members()));
    }
    const test = intersected.map((members) => `(?=${members.join("|")})`).join("");
    return `(?:${isNegated ? `(?!${test})` : test}[^])`;
  }

  private members(): string[] {
    const take = () => this.take(this.pattern[this.at] === "\\" ? ESCAPE : /./suy);
    const token = take();
    if (token.startsWith("\\Q")) return this.quotedCharacters(token);
    const named = token.startsWith("\\") ? this.namedSet(token) : undefined;
    if (named) return [named];
    const isRange = !/^-[[\]]/.test(this.pattern.slice(this.at, this.at + 2)) && this.skip("-");
    return [`[${this.range(this.codeOf(token), this.codeOf(isRange ? take() : token))}]`];
  }

  private skip(text: string): boolean {
    const isThere = this.pattern.startsWith(text, this.at);
    if (isThere) this.at += text.length;
    return isThere;
  }

  private refuse(what: string): never {
    throw refusal(`${what} in the pattern "${this.pattern}"`, "Write the pattern without it.");
  }

  fail(): never {
    throw badArgument(`"${this.pattern}" is not a valid regular expression. Check its brackets and backslashes.`);
  }
}
