// Queries are put together from pieces, with holes in them, so they are read as tokens and not parsed.

export interface Token {
  kind: "word" | "number" | "text" | "hole" | "sign";
  text: string;
  /** In capitals, so that it can be compared with a keyword. Empty for a text. */
  word: string;
  start: number;
  end: number;
  /** How many brackets and CASEs are around it. */
  depth: number;
  /** The keyword that began the clause which it is in, such as WHERE. */
  clause: string;
  /** The word before the innermost bracket that it is in. */
  call: string;
}

const TOKEN = new RegExp(
  [
    /--.*|\/\*[\s\S]*?\*\//,
    /(?<text>'(?:[^'\\]|\\.|'')*'|"(?:[^"\\]|\\.)*")/,
    /(?<number>\d+(?:\.\d+)?(?![\w.{]))/,
    /(?<hole>\{[^{}]*\}(?![\w.]))/,
    /(?<word>(?:[\w.@$\u0080-\uffff]|`[^`]*`|\{[^{}]*\})+)/,
    /(?<sign><=>|<=|>=|<>|!=|==|->|=>|\|\||\S)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

const CLAUSES = new Set([
  ..."SELECT FROM WHERE GROUP HAVING QUALIFY ORDER LIMIT ON USING JOIN WINDOW PARTITION LATERAL".split(" "),
  ..."UNION INTERSECT EXCEPT CLUSTER DISTRIBUTE SORT".split(" "),
]);
export const JOIN_WORDS = new Set("INNER LEFT RIGHT FULL OUTER CROSS NATURAL SEMI ANTI".split(" "));
const KEYWORDS = new Set([
  ...CLAUSES,
  ..."AND OR NOT IN IS AS BY LIKE ILIKE RLIKE BETWEEN CASE WHEN THEN ELSE DISTINCT ALL INTERVAL".split(" "),
]);

export function tokensOf(sql: string, firstClause = ""): Token[] {
  const tokens: Token[] = [];
  const around: { clause: string; call: string; closer: string }[] = [];
  let here = { clause: firstClause, call: "", closer: "" };
  for (const { 0: text, index, groups = {} } of sql.matchAll(TOKEN)) {
    let kind = Object.keys(groups).find((name) => groups[name] !== undefined) as Token["kind"] | undefined;
    if (kind === undefined) continue;
    const word = kind === "text" ? "" : text.toUpperCase();
    const before = tokens.at(-1)?.word ?? "";
    const opensType = word === "<" && ["ARRAY", "MAP", "STRUCT"].includes(before);
    // The angle brackets of a type are no comparison.
    if (opensType || (word === ">" && here.closer === ">")) kind = "word";

    if (word !== "" && word === here.closer) here = around.pop() ?? here;
    if (CLAUSES.has(word) && before !== "DISTINCT") here.clause = word;
    const { clause, call } = here;
    tokens.push({ kind, text, word, start: index, end: index + text.length, depth: around.length, clause, call });
    const closer = opensType ? ">" : word === "(" ? ")" : word === "CASE" ? "END" : null;
    if (closer !== null) {
      around.push(here);
      here = { clause, call: word === "(" ? before : "", closer };
    }
  }
  return tokens;
}

export function endsOperand(token: Token | undefined): boolean {
  return token !== undefined && (token.kind === "sign" ? [")", "]"].includes(token.text) : !KEYWORDS.has(token.word));
}

/** The tokens from `first` to the end of the condition that starts there. */
export function conditionAt(tokens: readonly Token[], first: number): Token[] {
  const rest = tokens.slice(first);
  const depth = rest[0]?.depth ?? 0;
  const end = rest.findIndex((token, at) => {
    const startsJoin = JOIN_WORDS.has(token.word) && rest[at + 1]?.text !== "(";
    const ends = token.clause !== rest[0]?.clause || startsJoin || ["THEN", "JOIN", ";", ","].includes(token.word);
    return token.depth < depth || (token.depth === depth && ends);
  });
  const condition = end < 0 ? rest : rest.slice(0, end);
  // Otherwise it goes on in another string.
  const last = condition.at(-1);
  const isWhole = endsOperand(last) && last?.depth === depth && !condition.some(({ word }) => word === "'");
  return isWhole ? condition : [];
}

/** The parts that AND joins. A condition with an OR at its top is one part. */
export function conjunctsOf(condition: readonly Token[]): Token[][] {
  const isTop = (token: Token): boolean => token.depth === condition[0]?.depth;
  if (condition.some((token) => isTop(token) && token.word === "OR")) return [[...condition]];
  const parts: Token[][] = [[]];
  let isInBetween = false;
  for (const token of condition) {
    if (isTop(token) && token.word === "AND" && !isInBetween) parts.push([]);
    else parts.at(-1)?.push(token);
    if (isTop(token) && ["BETWEEN", "AND"].includes(token.word)) isInBetween = token.word === "BETWEEN";
  }
  return parts.filter((part) => part.length > 0);
}

/** These tokens as they are written, on one line. */
export function spelling(tokens: readonly Token[]): string {
  return tokens
    .map((token, at) => (token.start > (tokens[at - 1]?.end ?? token.start) ? " " : "") + token.text)
    .join("");
}
