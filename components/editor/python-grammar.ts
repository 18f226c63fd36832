import type { languages } from "monaco-editor/editor";
import { conf, language } from "monaco-editor/languages/definitions/python/python";

const SQL_KEYWORDS =
  `select distinct from where group order partition by having qualify limit with as on using join left
  right full inner outer cross lateral view union all except intersect and or not in is null true false like between case
  when then else end over rows range interval asc desc cast`.split(/\s+/);

/** Written in capitals only, so that the same words in prose stay plain. */
const SQL_KEYWORD = new RegExp(`\\b(?:${SQL_KEYWORDS.join("|").toUpperCase()})\\b`);

function longFormatString(closing: RegExp): languages.IMonarchLanguageRule[] {
  return [
    [closing, "string", "@pop"],
    [/\\.|\{\{|\}\}/, "string"],
    [/\{[^{}]*\}/, "tag"],
    [SQL_KEYWORD, "keyword"],
    [/\w+|./, "string"],
  ];
}

export const pythonConfiguration = conf;

/**
 * Monaco's own grammar ends a triple-quoted f-string with its first line, and then reads the closing quotes as opening
 * a string. Every SQL view is such a string.
 */
export const pythonGrammar: languages.IMonarchLanguage = {
  ...language,
  tokenizer: {
    ...language.tokenizer,
    root: [
      [/(?:r?f|fr)"""/, "string", "@longDoubleQuoted"],
      [/(?:r?f|fr)'''/, "string", "@longSingleQuoted"],
      [/#.*$/, "comment"],
      ...(language.tokenizer.root ?? []),
    ],
    longDoubleQuoted: longFormatString(/"""/),
    longSingleQuoted: longFormatString(/'''/),
  },
};
