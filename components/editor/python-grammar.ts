import type { languages } from "monaco-editor/editor";
import { conf, language } from "monaco-editor/languages/definitions/python/python";
import { SQL_KEYWORDS, STARTS_SQL } from "@/lib/language/help/sql-words";

type Rule = languages.IMonarchLanguageRule;

const oneOf = (words: string[]) => new RegExp(String.raw`(?:${words.join("|")})\b`);
const CAPITALS = SQL_KEYWORDS.map((word) => word.toUpperCase());

// The name of each token has "string" in it, which is how Monaco knows not to pair quotes there.
const FIELDS: Rule[] = [
  [/\{\{|\}\}/, "string"],
  [/\{[^{}]*\}/, "string.field"],
];
const SQL: Rule[] = [
  [oneOf([...CAPITALS, ...SQL_KEYWORDS]), "string.keyword"],
  [/\w+(?=\()/, "string.keyword"],
  [/\d+(?:\.\d+)?\b/, "string.number"],
  [/\w+|./, "string.sql"],
];

/** The states for one way of opening a string: before its first word, in SQL and its parts, and in other text. */
function statesOf(name: string, quote: string, isFormat: boolean): Record<string, Rule[]> {
  const ending: Rule[] = [
    [new RegExp(quote), "string", "@popall"],
    [/\\./, "string"],
  ];
  // A short string that has not been closed yet ends with its line.
  if (quote.length === 1) ending.unshift([/^(?=.)/, "@rematch", "@popall"]);
  const always = [...ending, ...(isFormat ? FIELDS : [])];
  const leaveAtLineEnd: Rule = [/^(?=.)/, "@rematch", "@pop"];
  const query = new RegExp(`(?=--\\s|${STARTS_SQL.source})`);
  return {
    [name]: [
      [/\s+/, "string"],
      [query, { token: "@rematch", switchTo: `@${name}Sql` }],
      [/(?=.)/, { token: "@rematch", switchTo: `@${name}Text` }],
    ],
    [`${name}Sql`]: [...always, [/'/, "string", `@${name}Literal`], [/--/, "comment", `@${name}Comment`], ...SQL],
    [`${name}Literal`]: [leaveAtLineEnd, ...always, [/'/, "string", "@pop"], [/./, "string"]],
    [`${name}Comment`]: [leaveAtLineEnd, ...ending, [/./, "comment"]],
    // It may be a piece of a query. Only capitals count, so that the same words in prose stay plain.
    [`${name}Text`]: [
      ...always,
      ...(isFormat ? [[oneOf(CAPITALS), "string.keyword"] as Rule] : []),
      [/\w+|./, "string"],
    ],
  };
}

const OPENINGS = ['"""', "'''", '"', "'"].flatMap((quote, at) =>
  [true, false].map((isFormat) => ({ quote, isFormat, name: `${isFormat ? "format" : "plain"}${at}` })),
);

function openingRule({ quote, isFormat, name }: (typeof OPENINGS)[number]): Rule {
  const prefix = isFormat ? "(?:[rR]?[fF]|[fF][rR])" : "[rR]?";
  const following = quote.length === 1 ? String.raw`(?=\s*(?:${STARTS_SQL.source}))` : "";
  return [new RegExp(prefix + quote + following), "string", `@${name}`];
}

export const pythonConfiguration = conf;

/**
 * Monaco's Python, with SQL in any string that starts as a query does. Its own grammar also ends a triple-quoted f-string
 * with the first line, and then reads the closing quotes as opening a string.
 */
export const pythonGrammar: languages.IMonarchLanguage = {
  ...language,
  tokenizer: {
    ...language.tokenizer,
    root: [...OPENINGS.map(openingRule), [/#.*$/, "comment"], ...(language.tokenizer.root ?? [])],
    ...Object.assign({}, ...OPENINGS.map(({ name, quote, isFormat }) => statesOf(name, quote, isFormat))),
  },
};
