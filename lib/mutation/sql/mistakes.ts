import type { Mistake, QueryText } from "../findings";
import { nudged } from "../numbers";
import { conditionAt, conjunctsOf, endsOperand, JOIN_WORDS, spelling, type Token, tokensOf } from "./tokens";

/** `rewrite` is given these tokens as the file has them, which may be with Python's quotes and holes among them. */
interface Slip {
  kind: Mistake["kind"];
  description: string;
  tokens: readonly Token[];
  rewrite(written: string): string;
}

type Finder = (token: Token, at: number, tokens: readonly Token[]) => Slip[];

const COMPARISONS = new Map(
  Object.entries({ "<": "<=", "<=": "<", ">": ">=", ">=": ">", "=": "!=", "==": "!=", "<>": "=", "!=": "=" }),
);
const OPERATORS = new Map(Object.entries({ "+": "-", "-": "+", "*": "/", "/": "*", OR: "AND" }));
const FUNCTIONS = new Map(
  Object.entries({ SUM: "MAX", AVG: "MAX", MEAN: "MAX", MIN: "MAX", MAX: "MIN", CEIL: "FLOOR", FLOOR: "CEIL" }),
);
export const FILTER_CLAUSES = ["WHERE", "HAVING", "QUALIFY"];

/** The mistakes that people make in SQL, each as one edit of the Python file that holds the query. */
export function mistakesInSql({ file, text, places, role }: QueryText, source: string): Mistake[] {
  const tokens = tokensOf(text, role === "other" ? "" : "WHERE");
  // Dropping the whole of a filter's one condition is a mistake in Python.
  const own = role === "filter" ? conjunctsOf(conditionAt(tokens, 0)) : [];
  const finders = [conditions, operators, constants, joins, functions];
  return [
    ...(own.length > 1 ? own.map((part) => dropped("filter", part)) : []),
    ...tokens.flatMap((token, at) => finders.flatMap((find) => find(token, at, tokens))),
  ].map(({ kind, description, tokens, rewrite }) => {
    const [start = 0] = places[tokens[0]?.start ?? 0] ?? [];
    const [, end = 0] = places[(tokens.at(-1)?.end ?? 0) - 1] ?? [];
    const edited = rewrite(source.slice(start, end));
    return { kind, description, file, start, end, text: role === "pandasFilter" && edited === "=" ? "==" : edited };
  });
}

function quoted(tokens: readonly Token[]): string {
  return `\`${spelling(tokens).replaceAll("`", "")}\``;
}

function swap(kind: Slip["kind"], tokens: readonly Token[], text: string, context: readonly Token[] = []): Slip {
  const where = context.length > tokens.length ? ` in ${quoted(context)}` : "";
  return { kind, description: `\`${text}\` in place of ${quoted(tokens)}${where}`, tokens, rewrite: () => text };
}

function dropped(kind: "filter" | "key", tokens: Token[]): Slip {
  const description = `the ${kind === "key" ? "join's condition" : "filter"} ${quoted(tokens)} is dropped`;
  return { kind, description, tokens, rewrite: (written) => `(TRUE OR ${written})` };
}

/** The operand before a sign, the sign, and the operand after it. */
function around(tokens: readonly Token[], at: number): Token[] {
  const { depth } = tokens[at] as Token;
  const isInside = (token: Token): boolean =>
    token.depth > depth || (token.depth === depth && (endsOperand(token) || token.text === "("));
  const first = tokens.slice(0, at).findLastIndex((token) => !isInside(token)) + 1;
  const length = tokens.slice(at + 1).findIndex((token) => !isInside(token));
  return tokens.slice(first, length < 0 ? undefined : at + 1 + length);
}

const conditions: Finder = ({ word }, at, tokens) => {
  if (![...FILTER_CLAUSES, "ON", "WHEN"].includes(word)) return [];
  const condition = conditionAt(tokens, at + 1);
  const parts = conjunctsOf(condition).filter((part) => !/^(1 ?= ?1|true)$/i.test(spelling(part)));
  if (word === "ON") return parts.length > 1 ? parts.map((part) => dropped("key", part)) : [];
  if (word !== "WHEN") return parts.map((part) => dropped("filter", part));
  // In `CASE x WHEN 1`, what follows WHEN is a value.
  const opening = tokens.slice(0, at).findLastIndex((token) => token.depth < (tokens[at]?.depth ?? 0));
  if (condition.length === 0 || (opening >= 0 && tokens[opening + 1]?.word !== "WHEN")) return [];
  const description = `the branch for ${quoted(condition)} is never taken`;
  return [{ kind: "branch", description, tokens: condition, rewrite: (written) => `(FALSE AND (${written}))` }];
};

const operators: Finder = (token, at, tokens) => {
  const [before, after] = [tokens[at - 1], tokens[at + 1]];
  if (token.word === "DESC") return [swap("operator", [token], "ASC", tokens.slice(at - 1, at + 1))];
  if (token.word === "ALL" && before?.word === "UNION") return [swap("operator", [before, token], "UNION")];
  if (token.word === "AND" && tokens.slice(0, at).findLast(isBranchPart(token))?.word === "WHEN") {
    return [swap("operator", [token], "OR")];
  }
  const isBinary = endsOperand(before) && (token.kind === "sign" || token.word === "OR");
  if (!isBinary || isLastInstant(tokens, at + 2) || spelling(around(tokens, at)).replaceAll(" ", "") === "1=1")
    return [];
  const comparison = COMPARISONS.get(token.word);
  if (comparison !== undefined) {
    const isJoinKey = token.clause === "ON" && comparison === "!=" && after?.kind === "word";
    return isJoinKey ? [] : [swap("comparison", [token], comparison, around(tokens, at))];
  }
  const operator = OPERATORS.get(token.word);
  const isStar = token.word === "*" && before?.text.endsWith(".");
  return operator === undefined || isStar ? [] : [swap("operator", [token], operator, around(tokens, at))];
};

function isBranchPart({ depth }: Token): (token: Token) => boolean {
  return (token) => token.depth < depth || (token.depth === depth && /^(WHEN|THEN|ELSE|BETWEEN)$/.test(token.word));
}

/** In `end - INTERVAL 1 MICROSECOND`, any small amount would do as well. */
function isLastInstant(tokens: readonly Token[], at: number): boolean {
  return at >= 2 && /^- ?INTERVAL '?1'? (MICRO|MILLI)?SECONDS?$/i.test(spelling(tokens.slice(at - 2, at + 2)));
}

const constants: Finder = (token, at, tokens) => {
  const [before, after] = [tokens[at - 1]?.word ?? "", tokens[at + 1]?.word ?? ""];
  const context = COMPARISONS.has(before) || OPERATORS.has(before) ? around(tokens, at - 1) : [];
  if (token.kind === "text") {
    const isValue = /^(=|==|<>|!=|I?LIKE|WHEN|THEN|ELSE)$/.test(before) || /^(IN|IF|COALESCE)$/.test(token.call);
    if (!isValue || token.text.includes("{")) return [];
    const text = `${token.text.slice(0, -1)}x${token.text.at(-1)}`;
    // Its quotes stay as they are written, since Python may need them escaped.
    const rewrite = (written: string) => (written.startsWith("{") ? text : written.replace(/\\?['"]$/, "x$&"));
    return [{ ...swap("constant", [token], text, context), rewrite }];
  }
  const isPosition = /^(GROUP|ORDER|PARTITION)$/.test(token.clause) && /^(BY|,)$/.test(before);
  const isFiller = (token.call === "COUNT" && before === "(") || (before === "SELECT" && after === "FROM");
  const isSize = /^(DECIMAL|NUMERIC|NUMBER|VARCHAR|CHAR)$/.test(token.call);
  const isTrivial = [at, at - 2].some((first) => /^1 ?= ?1$/.test(spelling(tokens.slice(first, first + 3))));
  const text = token.kind === "number" ? nudged(token.text, 1) : null;
  if (text === null || isPosition || isFiller || isSize || isTrivial || isLastInstant(tokens, at)) return [];
  return [swap("constant", [token], text, context)];
};

const joins: Finder = (token, at, tokens) => {
  if (token.word !== "JOIN") return [];
  const words = tokens.slice(tokens.slice(0, at).findLastIndex(({ word }) => !JOIN_WORDS.has(word)) + 1, at + 1);
  const has = (pattern: RegExp): boolean => words.some(({ word }) => pattern.test(word));
  if (has(/CROSS|NATURAL/)) return [];
  const type = has(/SEMI/) ? "LEFT ANTI" : has(/ANTI/) ? "LEFT SEMI" : has(/LEFT|RIGHT|FULL/) ? "INNER" : "LEFT";
  return [swap("join", words, `${type} JOIN`)];
};

const functions: Finder = (token, at, tokens) => {
  const [before, after] = [tokens[at - 1], tokens[at + 1]];
  if (token.word === "DISTINCT" && /^(SELECT|\()$/.test(before?.word ?? "")) {
    return [{ kind: "function", description: "`DISTINCT` is left out", tokens: [token], rewrite: () => "" }];
  }
  const other = after?.text === "(" ? FUNCTIONS.get(token.word) : undefined;
  if (other === undefined) return [];
  const length = tokens.slice(at + 2).findIndex(({ depth }) => depth <= token.depth);
  return [swap("function", [token], other, tokens.slice(at, at + length + 3))];
};
