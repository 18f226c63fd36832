import { offer } from "@/lib/problem/suggest";
import { invalid, refusal, type SparkError } from "../errors";
import type { Expression, ExpressionOf } from "../plan";
import type { Named } from "../typed";
import { printType } from "../types/type";
import { type Attribute, distinctColumns, sameName } from "./frame";
import type { Scope } from "./scope";

// Finds the column that a name means.

export interface Match {
  attribute: Attribute;
  /** The name as it was written, and the fields that follow it. */
  path: string[];
}

export function named({ type, sql, nullable, isRounded, name: own }: Attribute, name = own): Named {
  return { type, sql, nullable, isRounded, name, label: name };
}

export function referenceTo({ id, name }: Attribute): Expression {
  return { kind: "attribute", id, name };
}

function hasQualifier({ qualifier = [] }: Attribute, parts: readonly string[]): boolean {
  return (
    parts.length <= qualifier.length && parts.every((part, at) => sameName(part, qualifier.at(at - parts.length) ?? ""))
  );
}

/** `a.b` is column b of table a if there is one, and otherwise field b of column a. */
export function findColumn(
  parts: readonly string[],
  { columns, hidden }: Pick<Scope, "columns" | "hidden">,
): Match | undefined {
  for (const pool of [columns, hidden]) {
    for (let length = Math.min(parts.length - 1, 3); length >= 0; length--) {
      const [qualifier, path] = [parts.slice(0, length), parts.slice(length)];
      const found = pool.filter((column) => sameName(column.name, path[0] ?? "") && hasQualifier(column, qualifier));
      const [attribute] = found;
      if (!attribute) continue;
      if (pool === columns && distinctColumns(found).length > 1) throw ambiguous(parts.join("."), found);
      return { attribute, path };
    }
  }
  return undefined;
}

function ambiguous(name: string, found: readonly Attribute[]): SparkError {
  const choices = new Set(found.map((column) => [...(column.qualifier ?? []), column.name].join(".")));
  const remedy =
    choices.size > 1 ? `Write ${[...choices].join(" or ")}.` : "Rename one, or give each DataFrame an alias.";
  return invalid(
    "AMBIGUOUS_REFERENCE",
    `Column "${name}" is ambiguous: ${found.length} columns have that name. ${remedy}`,
  );
}

export function unresolved(parts: readonly string[], columns: readonly Attribute[]): SparkError {
  const isQualified = parts.length > 1 && columns.some(({ qualifier }) => qualifier);
  const names = columns.map(({ name, qualifier = [] }) =>
    isQualified ? [...qualifier.slice(-1), name].join(".") : name,
  );
  const name = parts.join(".");
  const message = `Column "${name}" cannot be resolved. ${offer(name, [...new Set(names)], "The columns")}`;
  return invalid("UNRESOLVED_COLUMN.WITH_SUGGESTION", message);
}

export function findAttribute(
  { id, name, frame }: ExpressionOf<"attribute">,
  { columns, hidden }: Pick<Scope, "columns" | "hidden">,
): Attribute {
  if (frame !== undefined && columns.some(({ copies }) => copies?.id === id && copies.frames.has(frame))) {
    const remedy = 'Give each side an alias, as in df.alias("a"), and write col("a.name").';
    throw invalid("AMBIGUOUS_SELF_JOIN", `Column "${name}" is ambiguous: it is on both sides of a join. ${remedy}`);
  }
  const found = columns.find((column) => column.id === id) ?? hidden.find((column) => column.id === id);
  if (found) return found;
  const message = `Column "${name}" belongs to another DataFrame, or has been replaced. Write col("${name}") to go by name.`;
  throw invalid("MISSING_ATTRIBUTES", message);
}

function wholeColumn(item: Expression, scope: Pick<Scope, "columns" | "hidden">): Attribute {
  const parts = item.kind === "column" ? item.parts : [];
  const match = findColumn(parts, scope);
  if (!match) throw unresolved(parts, scope.columns);
  if (match.path.length > 1) throw refusal("EXCEPT of a struct's fields", "Name those to keep.");
  return match.attribute;
}

/** What `*`, `t.*` or `some_struct.*` stands for. Any other expression stands for itself. */
export function expandStar(expression: Expression, scope: Pick<Scope, "columns" | "hidden">): Expression[] {
  if (expression.kind !== "star") return [expression];
  if (expression.columns) return expression.columns;
  if (expression.except?.length) {
    const all = expandStar({ ...expression, except: [] }, scope);
    const ids = expression.except.map((item) => wholeColumn(item, scope).id);
    if (all.some(({ kind }) => kind !== "attribute"))
      throw refusal("EXCEPT of a struct's fields", "Name those to keep.");
    return all.filter((item) => item.kind === "attribute" && !ids.includes(item.id));
  }
  const { qualifier } = expression;
  const keys = qualifier.length > 0 ? scope.hidden.filter((column) => column.isMergedKey) : [];
  const columns = distinctColumns(keys.filter((key) => !scope.columns.some(({ id }) => id === key.id)));
  const found = [...columns, ...scope.columns].filter((column) => hasQualifier(column, qualifier));
  if (found.length > 0 || qualifier.length === 0) return found.map(referenceTo);

  const match = findColumn(qualifier, scope);
  if (!match) throw unresolved(qualifier, scope.columns);
  let { type } = match.attribute;
  for (const name of match.path.slice(1)) {
    type = (type.kind === "struct" && type.fields.find((field) => sameName(field.name, name))?.type) || {
      kind: "void",
    };
  }
  if (type.kind === "struct") return type.fields.map(({ name }) => ({ kind: "column", parts: [...qualifier, name] }));
  throw invalid("INVALID_STAR", `${qualifier.join(".")} is ${printType(type)}, and has no fields. Leave out the ".*".`);
}
