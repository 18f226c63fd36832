import { contentOf, type Lexeme, lex } from "./tokens";
import type { Module, Statement, Token } from "./tree";

const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));
const IS_CLOSER = /^[)\]}]$/;
/** These never stand between brackets, so one that starts a line shows that a bracket was left open. */
const STARTS_STATEMENT = new Set("def class import return raise assert while with try pass".split(" "));
/** Python itself allows no more brackets, and half as many levels of indentation. */
const DEEPEST = 200;

export function parse(path: string, text: string): Module {
  const module: Module = { path, text, body: [] };
  const lexemes = lex(text);
  const open: Statement[] = [];
  let decorators: Statement[] = [];

  for (let from = 0; from < lexemes.length; ) {
    const line = lexemes.slice(from, endOfBalanced(lexemes, from) ?? endOfIndented(lexemes, from));
    from += line.length;
    const [indent, start, end] = [line[0]?.indent ?? 0, line[0]?.start ?? 0, line.at(-1)?.end ?? 0];
    while ((open.at(-1)?.indent ?? -1) >= indent || open.length > DEEPEST) open.pop();
    const statement: Statement = {
      module,
      parent: open.at(-1),
      indent,
      start,
      end,
      decorators: [],
      tokens: [],
      body: [],
    };
    statement.tokens = nest(line, statement);
    for (const outer of open) outer.end = end;

    // A decorator stands in the body until something is written under it.
    const { body } = statement.parent ?? module;
    const isDecorator = line[0]?.text === "@";
    if (!isDecorator && decorators.length > 0 && decorators.every((each) => each.indent === indent)) {
      statement.decorators = body.splice(-decorators.length);
      statement.start = decorators[0]?.start ?? start;
      for (const decorator of decorators) decorator.decorated = statement;
    }
    decorators = isDecorator ? [...decorators.filter((each) => each.indent === indent), statement] : [];
    body.push(statement);
    open.push(statement);
  }
  return module;
}

/** Where a statement ends by Python's rule, or nothing if its brackets do not pair up. */
function endOfBalanced(lexemes: readonly Lexeme[], from: number): number | undefined {
  const awaited: string[] = [];
  for (let at = from; at < lexemes.length; at++) {
    const { text, indent } = lexemes[at] as Lexeme;
    if (at > from && indent !== undefined) {
      if (awaited.length === 0) return at;
      if (STARTS_STATEMENT.has(text)) return undefined;
    }
    const closer = CLOSERS.get(text);
    if (closer) awaited.push(closer);
    if (awaited.length > DEEPEST || (IS_CLOSER.test(text) && awaited.pop() !== text)) return undefined;
  }
  return awaited.length === 0 ? lexemes.length : undefined;
}

/** Where a statement with a stray bracket seems to end: before the next line that is not indented under it. */
function endOfIndented(lexemes: readonly Lexeme[], from: number): number {
  const own = lexemes[from]?.indent ?? 0;
  for (let at = from + 1; at < lexemes.length; at++) {
    const { text, indent } = lexemes[at] as Lexeme;
    if (indent !== undefined && (STARTS_STATEMENT.has(text) || (indent <= own && !IS_CLOSER.test(text)))) return at;
  }
  return lexemes.length;
}

/** A closing bracket also closes those inside it that were left open. One that closes nothing is dropped. */
function nest(lexemes: readonly Lexeme[], statement: Statement, within?: Token): Token[] {
  const top: Token[] = [];
  const open: Token[] = [];
  for (const { kind, text, start, end } of lexemes) {
    for (const brackets of open) brackets.end = end;
    if (IS_CLOSER.test(text)) {
      const closed = open.findLastIndex((brackets) => CLOSERS.get(brackets.text) === text);
      if (closed >= 0) open.length = closed;
      continue;
    }
    const siblings = open.at(-1)?.tokens ?? top;
    const [outer, previous] = [open.at(-1) ?? within, siblings.at(-1)];
    const token: Token = { kind, text, start, end, tokens: [], statement, outer, previous, next: undefined };
    if (previous) previous.next = token;
    siblings.push(token);
    if (kind === "string") token.tokens = fieldsOf(token);
    if (CLOSERS.has(text) && open.length < DEEPEST) {
      token.kind = "brackets";
      open.push(token);
    }
  }
  return top;
}

function fieldsOf(string: Token): Token[] {
  const { text, start, isFormat } = contentOf(string);
  const fields = isFormat ? [...text.matchAll(/\{\{|\{[^{}\r\n]*\}?/g)].filter(([found]) => found !== "{{") : [];
  return fields.flatMap((field) => nest(lex(field[0], start + field.index), string.statement, string));
}
