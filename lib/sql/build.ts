import { BOOL, type DataType, type Field, INT64, TIMESTAMP } from "@/lib/table/data-type";
import { columnNames } from "./spelling";
import type { Expression, ExpressionOf, From, Operator, Order, Output, Query, Scalar, Select } from "./tree";

// Short ways to write the tree.

export function select(parts: Omit<Select, "kind">): Select {
  return { kind: "select", ...parts };
}

export function from(source: From["source"], alias: string): From {
  return { source, alias };
}

export function fieldsOfQuery(query: Query): Field[] {
  if (query.kind !== "select") return fieldsOfQuery(query.queries[0]);
  return query.columns.map(({ name, type }) => ({ name, type }));
}

const knownColumns = new WeakMap<From, Output[]>();

export function columnsOf(table: From): readonly Output[] {
  let columns = knownColumns.get(table);
  if (!columns) {
    const fields = "kind" in table.source ? fieldsOfQuery(table.source) : table.source.fields;
    const names = columnNames(fields);
    columns = fields.map((field, index) => ({
      ...field,
      value: { kind: "column", from: table.alias, name: names[index] ?? field.name },
    }));
    knownColumns.set(table, columns);
  }
  return columns;
}

/** A query that reads a table many times, with that table worked out once. */
export function readingOnce({ source, alias }: From, query: (table: From) => Query): Query {
  if (!("kind" in source)) return query(from(source, alias));
  const name = `__shared_${alias}`;
  const result = from(query(from({ name, fields: fieldsOfQuery(source) }, alias)), "result");
  return select({ shared: { [name]: source }, columns: [...columnsOf(result)], from: result });
}

/** A column that the caller knows to be there. */
export function column(table: From, name: string): Output {
  const found = columnsOf(table).find((candidate) => candidate.name === name);
  if (!found) throw new Error(`${table.alias} has no column "${name}".`);
  return found;
}

export function valuesOf(columns: readonly Output[]): Expression[] {
  return columns.map(({ value }) => value);
}

export function ascending(...values: Expression[]): Order[] {
  return values.map((value) => ({ value }));
}

export function literal(value: null | boolean | number | bigint | string, type: DataType): Expression {
  return { kind: "literal", value, type };
}

export const TRUE = literal(true, BOOL);

export function integer(value: number | bigint): Expression {
  return literal(BigInt(value), INT64);
}

export function instant(micros: bigint): Expression {
  return literal(micros, TIMESTAMP);
}

export function call(name: Scalar, ...args: Expression[]): Expression {
  return { kind: "call", name, args };
}

export function op(left: Expression, operator: Operator, right: Expression): Expression {
  return { kind: "operator", operator, operands: [left, right] };
}

/** Conditions that are `undefined` do not apply. */
export function all(...conditions: (Expression | undefined)[]): Expression {
  const operands = conditions.filter((condition) => condition !== undefined && condition !== TRUE) as Expression[];
  return operands.length > 1 ? { kind: "operator", operator: "AND", operands } : (operands[0] ?? TRUE);
}

export function any(...operands: Expression[]): Expression {
  return { kind: "operator", operator: "OR", operands };
}

export function isPresent(value: Expression): Expression {
  return call("not", call("isNull", value));
}

export function cast(value: Expression, type: DataType): Expression {
  return { kind: "cast", value, type };
}

export function choose(when: Expression, value: Expression, otherwise?: Expression): Expression {
  return { kind: "case", branches: [{ when, value }], otherwise };
}

export function over(
  name: ExpressionOf<"window">["name"],
  args: Expression[],
  partitionBy: Expression[],
  orderBy: Order[],
): Expression {
  return { kind: "window", name, args, partitionBy, orderBy };
}
