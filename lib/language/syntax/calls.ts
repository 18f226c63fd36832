import { contentOf } from "./tokens";
import { endsValue, isName, type Token } from "./tree";

export interface Argument {
  keyword: Token | undefined;
  value: Token[];
}

/** The arguments between a call's brackets, or the parameters between a `def`'s. */
function argumentsOf(brackets: Token | undefined): Argument[] {
  const all: Argument[] = [{ keyword: undefined, value: [] }];
  for (const token of brackets?.tokens ?? []) {
    const last = all.at(-1) as Argument;
    const isKeyword = isName(token) && token.next?.text === "=" && token.previous?.text !== ":";
    // A keyword starts an argument even if the comma before it has yet to be typed.
    if (token.text === "," || (isKeyword && last.value.length > 0)) all.push({ keyword: undefined, value: [] });
    const current = all.at(-1) as Argument;
    if (isKeyword) current.keyword = token;
    else if (token.text !== "," && !(current.keyword && token.previous === current.keyword)) current.value.push(token);
  }
  return all;
}

/** The value that a call is given under a keyword, or else at a position. */
export function argumentOf(brackets: Token | undefined, name: string, position?: number): Token[] {
  const all = argumentsOf(brackets);
  const placed = position === undefined ? undefined : all[position];
  return all.find(({ keyword }) => keyword?.text === name)?.value ?? (placed?.keyword ? [] : (placed?.value ?? []));
}

export function stringOf(value: readonly Token[]): string | undefined {
  return value.length === 1 && value[0]?.kind === "string" ? contentOf(value[0]).text : undefined;
}

export function isCall(token: Token | undefined): token is Token & { previous: Token } {
  return token?.text === "(" && endsValue(token.previous);
}

export interface CallSite {
  brackets: Token;
  callee: Token;
  all: Argument[];
  /** The one that the token is in. */
  argument: Argument;
}

/** The innermost call around a token, through any lists between them. */
export function callAround(token: Token): CallSite | undefined {
  const { outer } = token;
  if (!outer) return undefined;
  if (!isCall(outer)) return callAround(outer);
  const all = argumentsOf(outer);
  const argument = all.find(({ keyword, value }) => keyword === token || value.includes(token));
  return argument && { brackets: outer, callee: outer.previous, all, argument };
}
