import type { ApiParameter } from "../api/api";
import type { Reader } from "../names/meaning";
import { modeOf } from "../names/parameter-classes";
import { callAround } from "../syntax/calls";
import { contentOf } from "../syntax/tokens";
import { endsValue, outermost, type Token } from "../syntax/tree";
import { knownCallAround } from "./parameters";
import { STARTS_SQL } from "./sql-words";

export type StringRole =
  { kind: NonNullable<ApiParameter["text"]> } | { kind: "choice"; choices: Record<string, string> };

const IS_SQL = new RegExp(String.raw`^\s*(?:--.*\s+)*${STARTS_SQL.source}`);

/** What a string stands for where it is. Nothing, if it is only text. */
export function roleOf(reader: Reader, string: Token): StringRole | undefined {
  const { statement, outer } = string;
  const isDocstring = statement.tokens.length === 1 && !outer;
  if (isDocstring) return undefined;
  if (IS_SQL.test(contentOf(string).text)) return { kind: "sql" };
  const mode = statement.decorated ? undefined : modeOf(outermost(statement));
  if (mode?.endsWith("_sql")) return isIndex(outer) ? undefined : { kind: "sql" };
  if (isIndex(outer) || (outer?.text === "[" && isIndex(outer.outer))) return { kind: "column" };

  const call = knownCallAround(reader, string);
  // Nothing is known of pandas, most of whose strings name columns.
  if (!call) return mode === "pandas" && callAround(string) ? { kind: "column" } : undefined;
  const isCompared = /^[=!<>]=?$/.test(string.previous?.text ?? "") && string.previous?.text !== "=";
  const { choices, text } = call.parameter ?? {};
  if (choices) return { kind: "choice", choices };
  return text && !isCompared ? { kind: text } : undefined;
}

function isIndex(brackets: Token | undefined): boolean {
  return brackets?.text === "[" && endsValue(brackets.previous);
}

/** The SQL of a string up to an offset, with its quoted texts and comments blanked. Nothing, inside one of those. */
export function sqlBefore(string: Token, offset: number): string | undefined {
  const { text, start } = contentOf(string);
  const sql = text.slice(0, offset - start).replace(/'[^']*'|--.*\n/g, (found) => " ".repeat(found.length));
  return /'|--/.test(sql) ? undefined : sql;
}
