import type { DataType } from "@/lib/table/data-type";
import { choose, TRUE } from "./build";
import { withColumnNames } from "./spelling";
import type { Aggregation, Expression, ExpressionOf, From, Order, Query, Scalar, Select } from "./tree";

/** What one database spells its own way. */
export interface Dialect {
  /** Whether it follows `localBy`. On a cluster, that would be one more shuffle. */
  sortsForSpeed: boolean;
  quoteName(name: string): string;
  typeName(type: DataType): string;
  scalars: Record<Scalar, (...args: string[]) => string>;
  literal(literal: ExpressionOf<"literal">): string;
  aggregate(aggregate: ExpressionOf<"aggregate">, printer: Printer): string;
  outermost(outermost: ExpressionOf<"outermost">, printer: Printer): string;
}

/** The scalars that every dialect spells alike. */
export const STANDARD = {
  not: (value: string) => `(NOT ${value})`,
  negate: (value: string) => `(- ${value})`,
  isNull: (value: string) => `(${value} IS NULL)`,
  coalesce: (...values: string[]) => `coalesce(${values.join(", ")})`,
  floor: (value: string) => `floor(${value})`,
  flatten: (lists: string) => `flatten(${lists})`,
  mark: () => "__marked.mark",
  year: (time: string) => `year(${time})`,
  month: (time: string) => `month(${time})`,
};

const SET_OPERATORS = { union: "UNION", unionAll: "UNION ALL", exceptAll: "EXCEPT ALL" };

export function printQuery(query: Query, dialect: Dialect): string {
  return new Printer(dialect).query(query);
}

/** The one place that prints the engine's SQL. People read it in the Steps panel, so it is laid out. */
export class Printer {
  constructor(private readonly dialect: Dialect) {}

  query(query: Query): string {
    if (query.kind === "select") return this.select(query);
    return query.queries.map((each) => this.query(each)).join(`\n${SET_OPERATORS[query.kind]}\n`);
  }

  readonly print = (expression: Expression): string => {
    const { dialect, print } = this;
    switch (expression.kind) {
      case "column":
        return `${expression.from}.${dialect.quoteName(expression.name)}`;
      case "literal":
        return dialect.literal(expression);
      case "operator":
        return `(${expression.operands.map(print).join(` ${expression.operator} `)})`;
      case "call":
        return dialect.scalars[expression.name](...expression.args.map(print));
      case "cast": {
        const { value, type, orNull } = expression;
        return `${orNull ? "TRY_CAST" : "CAST"}(${print(value)} AS ${dialect.typeName(type)})`;
      }
      case "case": {
        const branches = expression.branches.map(({ when, value }) => `WHEN ${print(when)} THEN ${print(value)}`);
        return `CASE ${branches.join(" ")}${expression.otherwise ? ` ELSE ${print(expression.otherwise)}` : ""} END`;
      }
      case "aggregate":
        return dialect.aggregate(expression, this);
      case "outermost":
        return dialect.outermost(expression, this);
      case "window": {
        const { name, args, partitionBy, orderBy } = expression;
        const clauses = [
          partitionBy.length > 0 && `PARTITION BY ${this.list(partitionBy)}`,
          orderBy.length > 0 && this.order(orderBy),
        ];
        return `${name}(${this.list(args)}) OVER (${clauses.filter(Boolean).join(" ")})`;
      }
    }
  };

  /** DuckDB plans and runs a CASE in half the time of a FILTER. */
  passingOverNulls(name: Aggregation, value: Expression, where: Expression | undefined): string {
    const opening = name === "countDistinct" ? "count(DISTINCT " : `${name}(`;
    return `${opening}${this.print(where ? choose(where, value) : value)})`;
  }

  order(orderBy: readonly Order[]): string {
    const keys = orderBy.map(({ value, descending }) => `${this.print(value)} ${descending ? "DESC" : "NULLS FIRST"}`);
    return `ORDER BY ${keys.join(", ")}`;
  }

  private select(query: Select): string {
    const { shared = {}, columns, from, leftJoins = [], where, groupBy = [], distinct } = query;
    const { print, dialect } = this;
    const orderBy = query.orderBy ?? (dialect.sortsForSpeed ? query.localBy : undefined) ?? [];
    const named = Object.entries(shared).map(
      ([name, each]) => `${dialect.quoteName(name)} AS (\n${this.query(each)}\n)`,
    );
    const outputs = withColumnNames(columns).map(({ name, value }) =>
      value.kind === "column" && value.name === name ? print(value) : `${print(value)} AS ${dialect.quoteName(name)}`,
    );
    return [
      named.length > 0 && `WITH ${named.join(",\n")}`,
      `SELECT${distinct ? " DISTINCT" : ""}\n  ${outputs.join(",\n  ") || "NULL"}`,
      `FROM ${this.from(from)}`,
      ...leftJoins.map((join) => `LEFT JOIN ${this.from(join.from)}\n  ON ${print(join.on)}`),
      where && where !== TRUE && `WHERE ${print(where)}`,
      groupBy.length > 0 && `GROUP BY ${this.list(groupBy)}`,
      orderBy.length > 0 && this.order(orderBy),
    ]
      .filter(Boolean)
      .join("\n");
  }

  private from({ source, alias }: From): string {
    // Not indented: a name or a text inside it may hold a line break.
    return `${"kind" in source ? `(\n${this.query(source)}\n)` : this.dialect.quoteName(source.name)} AS ${alias}`;
  }

  private list(expressions: readonly Expression[]): string {
    return expressions.map(this.print).join(", ");
  }
}
