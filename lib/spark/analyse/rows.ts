import { invalid, mismatch } from "../errors";
import type { Expression, PlanOf, SortKey } from "../plan";
import { NOTHING, type Sql, sql } from "../sql";
import { groupKey } from "../typed";
import { isOrderable, printType } from "../types/type";
import { analyseCondition, analyseExpression, sortTerm } from "./expression";
import { type Attribute, distinctColumns, type Frame, from, sameName, selectList } from "./frame";
import { Layers } from "./layers";
import { unresolved } from "./names";
import { type Environment, emptyScope, scopeWithHidden } from "./scope";
import { aliased } from "./select";

// The steps that choose and order rows, and leave the columns alone.

export function filter(
  input: Frame,
  condition: Expression,
  environment: Environment,
  items: readonly Expression[] = [],
): Frame {
  const aliases = { find: (name: string) => aliased(items, name), preferred: false };
  const layers = new Layers();
  const test = analyseCondition(condition, { ...scopeWithHidden(input, environment, "WHERE"), aliases, layers });
  layers.restrict(sql`WHERE ${test}`);
  return { ...input, sql: layers.over(input.sql) };
}

export function sort(input: Frame, keys: readonly SortKey[], environment: Environment): Frame {
  if (keys.length === 0) return input;
  const layers = new Layers();
  const scope = { ...scopeWithHidden(input, environment, "ORDER BY"), layers };
  const terms = keys.map((key) => sortTerm(analyseExpression(key.value, scope), key));
  layers.windowOrder = [...terms, layers.position()];
  return { ...input, sql: layers.over(input.sql) };
}

export function limit(input: Frame, { count, offset }: PlanOf<"limit">, environment: Environment): Frame {
  const clause = (keyword: Sql, expression: Expression | undefined) => {
    if (!expression) return NOTHING;
    const given = analyseExpression(expression, emptyScope(environment, keyword));
    const value = environment.evaluate(given);
    if (given.type.kind === "int32" && typeof value === "number" && value >= 0) return sql` ${keyword} ${value}`;
    throw invalid("INVALID_LIMIT_LIKE_EXPRESSION", `${keyword} cannot be ${given.name}. Use an int that is 0 or more.`);
  };
  return { ...input, sql: sql`SELECT * ${from(input)}${clause(sql`LIMIT`, count)}${clause(sql`OFFSET`, offset)}` };
}

export function requireComparable(columns: readonly Attribute[]): void {
  const column = columns.find(({ type }) => !isOrderable(type));
  if (column)
    throw mismatch(
      `Rows cannot be compared by "${column.name}", which is ${printType(column.type)}. Leave it out, or use map_entries.`,
    );
}

/** Keeps the first of the rows that agree in the named columns, or in all. */
export function distinct(input: Frame, names?: readonly string[]): Frame {
  const keys = (names ?? []).flatMap((name) => {
    const found = input.columns.filter((column) => sameName(column.name, name));
    if (found.length === 0) throw unresolved([name], input.columns);
    return found;
  });
  requireComparable(names ? keys : input.columns);
  const layers = new Layers();
  const position = layers.position();
  const partition = selectList(names ? keys : input.columns);
  layers.restrict(sql`QUALIFY ${position} = min(${position}) OVER (PARTITION BY ${partition}) ORDER BY ${position}`);
  const items = distinctColumns(input.columns).map((column) =>
    !names || keys.includes(column) ? sql`${groupKey(column)} AS ${column}` : column,
  );
  const query = sql`SELECT ${selectList(items)} ${from({ sql: layers.over(input.sql) })}`;
  return { columns: input.columns, hidden: [], sql: query };
}
