import type { Comparison, Demands, QueryText } from "../findings";
import { FILTER_CLAUSES } from "./mistakes";
import { endsOperand, spelling, type Token, tokensOf } from "./tokens";

type Operator = Comparison["operator"];

/** Each sign's meaning, and its meaning with the two sides swapped. */
const SIGNS = new Map<string, [Operator, Operator]>([
  ["<", ["<", ">"]],
  ["<=", ["<=", ">="]],
  [">", [">", "<"]],
  [">=", [">=", "<="]],
  ["=", ["=", "="]],
  ["==", ["=", "="]],
  ["<>", ["<>", "<>"]],
  ["!=", ["<>", "<>"]],
]);
const ON_NUMBERS = /^(SUM|AVG|MEAN|ABS|ROUND|CEIL|FLOOR|SQRT|LN|LOG\w*|POW\w*|STDDEV\w*|VAR\w*|\w*PERCENTILE\w*)$/;
/** What these give is still compared as the column itself would be. */
const TRANSPARENT = /^(LOWER|UPPER|TRIM|ABS|COALESCE|NVL|IFNULL|SUM|AVG|MIN|MAX|CAST)$/;

export function demandsOfSql({ text, role }: QueryText): Demands {
  const tokens = withSignedNumbers(tokensOf(text, role === "other" ? "" : "WHERE"));
  return {
    comparisons: tokens.flatMap((_, at) => comparisonsAt(tokens, at)),
    joinedColumns: tokens.flatMap(({ word, clause }, at): [string, string][] => {
      const [left, right] = [columnOf(tokens[at - 1]), columnOf(tokens[at + 1])];
      return word === "=" && clause === "ON" && left && right ? [[left, right]] : [];
    }),
    numericColumns: tokens.flatMap((token, at) => {
      const isOperand = [tokens[at - 1], tokens[at + 1]].some(isArithmetic) && tokens[at + 2]?.word !== "INTERVAL";
      return ((isOperand || ON_NUMBERS.test(token.call)) && columnOf(token)) || [];
    }),
  };
}

function isArithmetic(token: Token | undefined): boolean {
  return /^[-+*/%]$/.test(token?.word ?? "");
}

function withSignedNumbers(tokens: readonly Token[]): Token[] {
  const isSign = (at: number): boolean =>
    tokens[at]?.word === "-" && tokens[at + 1]?.kind === "number" && !endsOperand(tokens[at - 1]);
  return tokens.flatMap((token, at) => {
    if (isSign(at)) return [];
    return isSign(at - 1) ? { ...token, text: `-${token.text}`, start: token.start - 1 } : token;
  });
}

function columnOf(token: Token | undefined): string | undefined {
  const isName = token?.kind === "word" && endsOperand(token) && !/^(TRUE|FALSE|NULL|END)$/.test(token.word);
  return isName ? token.text.split(".").at(-1)?.replaceAll("`", "") : undefined;
}

function isConstant(token: Token | undefined): token is Token {
  return token?.kind === "number" || (token?.kind === "text" && !token.text.includes("{"));
}

/** The column that the operand which ends at `last` stands for, and where that operand starts. */
function operandEndingAt(tokens: readonly Token[], last: number): { column: string | undefined; first: number } {
  const end = tokens[last];
  if (end?.text !== ")") return { column: columnOf(end), first: last };
  const first = tokens.slice(0, last).findLastIndex(({ depth }) => depth <= end.depth) - 1;
  return { column: TRANSPARENT.test(tokens[first]?.word ?? "") ? columnOf(tokens[first + 2]) : undefined, first };
}

function comparisonsAt(tokens: readonly Token[], at: number): Comparison[] {
  const { word, clause, depth } = tokens[at] as Token;
  const [before, after] = [tokens[at - 1], tokens[at + 1]];
  const isNegated = before?.word === "NOT";
  const left = operandEndingAt(tokens, at - (isNegated ? 2 : 1));
  const tests = (last: number, pairs: [Operator, Token | undefined][], { column, first } = left): Comparison[] =>
    pairs.flatMap(([operator, constant]) => {
      if (column === undefined || !isConstant(constant)) return [];
      const isText = constant.kind === "text";
      const value = isText ? constant.text.slice(1, -1).replaceAll("''", "'") : constant.text;
      const isFilter = [...FILTER_CLAUSES, "ON"].includes(clause);
      const text = spelling(tokens.slice(first, last + 1));
      return { column, operator, value: /LIKE/.test(word) ? value.replaceAll("%", "") : value, isText, isFilter, text };
    });

  const equality = isNegated ? "<>" : "=";
  const sign = SIGNS.get(word);
  if (sign && [tokens[left.first - 1], tokens[at + 2]].some(isArithmetic)) return [];
  if (sign && isConstant(before)) return tests(at + 1, [[sign[1], before]], { column: columnOf(after), first: at - 1 });
  if (sign) return tests(at + 1, [[sign[0], after]]);
  if (/^I?LIKE$/.test(word)) return tests(at + 1, [[equality, after]]);
  if (word === "BETWEEN") {
    return tests(at + 3, [
      [">=", after],
      ["<=", tokens[at + 3]],
    ]);
  }
  if (word === "IN") {
    const items = tokens.slice(at + 2, at + 2 + tokens.slice(at + 2).findIndex((token) => token.depth <= depth));
    const isList = !items.some((item) => item.word === "SELECT");
    return tests(at + 2 + items.length, isList ? items.map((item) => [equality, item]) : []);
  }
  if (word !== "WHEN" || !isConstant(after) || tokens[at + 2]?.word !== "THEN") return [];
  const subject = tokens[tokens.slice(0, at).findLastIndex((token) => token.depth < depth) + 1];
  return tests(at + 1, [["=", after]], { column: columnOf(subject), first: at });
}
