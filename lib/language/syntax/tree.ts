import { KEYWORDS, type Lexeme, type Span } from "./tokens";

/**
 * Python as statements, words and brackets, and no finer. Any text has such a tree, and a fault disturbs only the
 * statement that it is in. That is why no full parser is used: they give up on a call at its first missing comma.
 */
export interface Module {
  path: string;
  text: string;
  body: Statement[];
}

export interface Statement extends Span {
  module: Module;
  /** The statement that it is indented under. */
  parent: Statement | undefined;
  indent: number;
  /** Each starts with its `@`. They are not in the body of `parent`, and count towards `start`. */
  decorators: Statement[];
  /** Of a decorator: what it decorates. */
  decorated?: Statement;
  tokens: Token[];
  /** It counts towards `end`. */
  body: Statement[];
}

export interface Token extends Span {
  kind: Lexeme["kind"] | "brackets";
  /** Of brackets, only the opening one. */
  text: string;
  /** What is between the brackets. An f-string has brackets for each of its fields. */
  tokens: Token[];
  statement: Statement;
  outer: Token | undefined;
  previous: Token | undefined;
  next: Token | undefined;
}

export function isName(token: Token | undefined): token is Token & { kind: "name" } {
  return token?.kind === "name" && !KEYWORDS.has(token.text);
}

/** Whether brackets after this token call or index it. */
export function endsValue(token: Token | undefined): boolean {
  return isName(token) || token?.kind === "brackets";
}

/** The innermost token that has the character at this offset. */
export function tokenAt({ body }: Module, offset: number): Token | undefined {
  const holds = ({ start, end }: Span) => start <= offset && offset < end;
  const inTokens = (tokens: Token[]): Token | undefined => {
    const token = tokens.find(holds);
    return token && (inTokens(token.tokens) ?? token);
  };
  const inStatements = (statements: Statement[]): Token | undefined => {
    const statement = statements.find(holds);
    return statement && (inTokens(statement.tokens) ?? inStatements([...statement.decorators, ...statement.body]));
  };
  return inStatements(body);
}

export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === ",") parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

/** All the tokens of a statement, of its decorators and of its body, at any depth. */
export function tokensIn({ decorators, tokens, body }: Statement): Token[] {
  const flattened = (token: Token): Token[] => [token, ...token.tokens.flatMap(flattened)];
  return [...decorators.flatMap(tokensIn), ...tokens.flatMap(flattened), ...body.flatMap(tokensIn)];
}

export function outermost(statement: Statement): Statement {
  const outer = statement.decorated ?? statement.parent;
  return outer ? outermost(outer) : statement;
}

/** The parts of a `def` or a `class`. */
export function headOf({ tokens }: Statement): { keyword: "def" | "class"; name: Token } | undefined {
  const first = tokens[0]?.text === "async" ? tokens[1] : tokens[0];
  const [keyword, name] = [first?.text, first?.next];
  return (keyword === "def" || keyword === "class") && isName(name) ? { keyword, name } : undefined;
}

/** From 1, as the editor and Python count. */
export function placeOf({ text }: Module, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
