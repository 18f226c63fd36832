import type { Reader } from "../names/meaning";
import type { KnownTable } from "../project";
import { argumentOf, isCall, stringOf } from "../syntax/calls";
import { contentOf } from "../syntax/tokens";
import { outermost, tokensIn } from "../syntax/tree";
import { columnsOf, describeColumn, tablesAround } from "./columns";
import type { Completion } from "./completion";
import type { Cursor } from "./cursor";
import { describeEntry } from "./describe";
import { SQL_KEYWORDS } from "./sql-words";
import { roleOf, sqlBefore } from "./strings";

export function completeString(reader: Reader, cursor: Cursor): Completion[] {
  const role = roleOf(reader, cursor.token);
  switch (role?.kind) {
    case undefined:
      return [];
    case "choice":
      return Object.entries(role.choices).map(([label, detail]) => ({ label, kind: "choice", detail }));
    case "view":
      return reader.project.views.map((label) => ({ label, kind: "choice" }));
    case "column":
      return [...columnItems(likelyTables(reader, cursor)), ...madeColumns(cursor)];
    case "sql":
      return completeSql(reader, cursor);
  }
}

/** Code that names no known table, such as a helper, may be given any. */
function likelyTables(reader: Reader, { token }: Cursor): readonly KnownTable[] {
  const tables = tablesAround(reader, token);
  return tables.length > 0 ? tables : reader.project.tables();
}

function columnItems(tables: readonly KnownTable[]): Completion[] {
  return columnsOf(tables).map((column) => ({
    label: column.name,
    kind: "column",
    detail: column.type,
    description: describeColumn(column),
  }));
}

/** Those that the same function makes, by `AS`, `alias` or `withColumn`. */
function madeColumns({ token }: Cursor): Completion[] {
  const names = tokensIn(outermost(token.statement)).flatMap((each) => {
    if (each.kind === "string")
      return Array.from(each.text.matchAll(/\bas\s+([\p{L}\w]+)(?=\s*(?:,|\n|from\b))/giu), ([, name]) => name);
    return isCall(each) && /^(alias|withColumn)$/.test(each.previous.text)
      ? stringOf(argumentOf(each, "colName", 0))
      : [];
  });
  return names.flatMap((label) => (label ? { label, kind: "column" } : []));
}

function completeSql(reader: Reader, cursor: Cursor): Completion[] {
  const before = sqlBefore(cursor.token, cursor.word.start);
  if (before === undefined || /\bas\s+$/i.test(before)) return [];
  const tables = likelyTables(reader, cursor);
  const { text } = contentOf(cursor.token);

  if (before.endsWith(".")) {
    const qualifier = /(\w*)\}?\.$/.exec(before.slice(-200))?.[1];
    const aliased = [...text.matchAll(/\{(\w+)\}\s+(?:as\s+)?(\w+)/gi)].find((found) => found[2] === qualifier)?.[1];
    const meant = tables.filter(({ name }) => name === (aliased ?? qualifier));
    return columnItems(meant.length > 0 ? meant : tables);
  }

  const functions = reader.project.api.sqlFunctions.map(
    (entry): Completion => ({ label: entry.name, kind: "function", description: describeEntry(entry) }),
  );
  const isLowerCase = /\bselect\b/.test(text);
  const keywords = SQL_KEYWORDS.map(
    (word): Completion => ({ label: isLowerCase ? word : word.toUpperCase(), kind: "keyword" }),
  );
  // A query reads a table through an f-string's field, but a Calculation by its name.
  const isQuery = /\bselect\b/i.test(text);
  const qualifiers = isQuery
    ? []
    : tablesAround(reader, cursor.token).map(({ name }): Completion => ({ label: name, kind: "value" }));
  return [...columnItems(tables), ...madeColumns(cursor), ...qualifiers, ...keywords, ...functions];
}
