/** Offsets into the file's text. The end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Lexeme extends Span {
  kind: "name" | "number" | "string" | "mark";
  text: string;
  /** Its column, from 0, if it starts a line that does not continue the one before with a backslash. */
  indent?: number;
}

const LEXEME = new RegExp(
  [
    String.raw`#[^\r\n]*|\\\r?\n`,
    String.raw`(?<newline>\r\n?|\n)`,
    `(?<string>[rRbBuUfF]{0,2}(?<quote>"""|'''|"|'))`,
    String.raw`(?<name>[\p{L}_][\p{L}\p{N}_]*)`,
    String.raw`(?<number>\d[\w.]*)`,
    String.raw`(?<mark>\*\*|->|[-+*/%&|^<>=!:]=|\S)`,
  ].join("|"),
  "gu",
);

const KINDS = ["string", "name", "number", "mark"] as const;

/** Python's words and signs, without its comments. A string that lacks its closing quote ends with its line. */
export function lex(text: string, offset = 0): Lexeme[] {
  const lexemes: Lexeme[] = [];
  let lineStart: number | undefined = 0;
  const pattern = new RegExp(LEXEME);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { index, groups } = match;
    if (groups?.quote) pattern.lastIndex = closingOf(text, groups.quote, pattern.lastIndex).end;
    const found = text.slice(index, pattern.lastIndex);
    if (groups?.newline) lineStart = pattern.lastIndex;
    const kind = KINDS.find((each) => groups?.[each] !== undefined);
    if (kind === undefined) continue;
    const indent = lineStart === undefined ? undefined : index - lineStart;
    lexemes.push({ kind, text: found, start: offset + index, end: offset + index + found.length, indent });
    lineStart = undefined;
  }
  return lexemes;
}

/** The closing quote of the string whose content starts at `from`. It is empty where the string is cut short. */
export function closingOf(text: string, quote: string, from: number): Span {
  for (let at = from; at < text.length; at++) {
    if (text.startsWith(quote, at)) return { start: at, end: at + quote.length };
    if (text[at] === "\\") at += text.startsWith("\r\n", at + 1) ? 2 : 1;
    else if (quote.length === 1 && (text[at] === "\n" || text[at] === "\r")) return { start: at, end: at };
  }
  return { start: text.length, end: text.length };
}

/** What lies between a string's quotes. */
export function contentOf({ text, start, end }: Span & { text: string }): Span & { text: string; isFormat: boolean } {
  const [opening = "", prefix = "", quote = ""] = /^(\w*)("""|'''|"|')/.exec(text) ?? [];
  const rest = text.slice(opening.length);
  const closing = rest.endsWith(quote) ? quote.length : 0;
  return {
    text: rest.slice(0, rest.length - closing),
    start: start + opening.length,
    end: end - closing,
    isFormat: /f/i.test(prefix),
  };
}

export const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);
