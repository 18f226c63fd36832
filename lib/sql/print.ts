import type { DataType } from "@/lib/table/data-type";
import { printTimestamp } from "@/lib/table/time-text";
import { choose, TRUE } from "./build";
import { quoteName, quoteText, typeName, withColumnNames } from "./spelling";
import type { Expression, From, Order, Query, Scalar, Select } from "./tree";

// The one place that prints the engine's SQL for DuckDB. People read it in the Steps panel, so it is laid out.

export function printQuery(query: Query): string {
  if (query.kind === "select") return printSelect(query);
  return query.queries.map(printQuery).join(`\n${SET_OPERATORS[query.kind]}\n`);
}

const SET_OPERATORS = { union: "UNION", unionAll: "UNION ALL", exceptAll: "EXCEPT ALL" };

function printSelect({ columns, from, leftJoins = [], where, groupBy = [], orderBy = [], distinct }: Select): string {
  const outputs = withColumnNames(columns).map(({ name, value }) =>
    value.kind === "column" && value.name === name ? print(value) : `${print(value)} AS ${quoteName(name)}`,
  );
  return [
    `SELECT${distinct ? " DISTINCT" : ""}\n  ${outputs.join(",\n  ") || "NULL"}`,
    `FROM ${printFrom(from)}`,
    ...leftJoins.map((join) => `LEFT JOIN ${printFrom(join.from)}\n  ON ${print(join.on)}`),
    where && where !== TRUE && `WHERE ${print(where)}`,
    groupBy.length > 0 && `GROUP BY ${printList(groupBy)}`,
    orderBy.length > 0 && printOrder(orderBy),
  ]
    .filter(Boolean)
    .join("\n");
}

function printFrom({ source, alias }: From): string {
  // Not indented: a name or a text inside it may hold a line break.
  return `${"kind" in source ? `(\n${printQuery(source)}\n)` : quoteName(source.name)} AS ${alias}`;
}

function printOrder(orderBy: readonly Order[]): string {
  const keys = orderBy.map(({ value, descending }) => `${print(value)} ${descending ? "DESC" : "NULLS FIRST"}`);
  return `ORDER BY ${keys.join(", ")}`;
}

function printList(expressions: readonly Expression[]): string {
  return expressions.map(print).join(", ");
}

function print(expression: Expression): string {
  switch (expression.kind) {
    case "column":
      return `${expression.from}.${quoteName(expression.name)}`;
    case "literal":
      return printLiteral(expression.value, expression.type);
    case "operator":
      return `(${expression.operands.map(print).join(` ${expression.operator} `)})`;
    case "call":
      return SCALARS[expression.name](...expression.args.map(print));
    case "cast":
      return `${expression.orNull ? "TRY_CAST" : "CAST"}(${print(expression.value)} AS ${typeName(expression.type)})`;
    case "case": {
      const branches = expression.branches.map(({ when, value }) => `WHEN ${print(when)} THEN ${print(value)}`);
      return `CASE ${branches.join(" ")}${expression.otherwise ? ` ELSE ${print(expression.otherwise)}` : ""} END`;
    }
    case "aggregate": {
      const { name, value, where, orderBy } = expression;
      const opening = name === "countDistinct" ? "count(DISTINCT " : `${name === "collect" ? "list" : name}(`;
      // The others pass over NULLs. DuckDB plans and runs a CASE in half the time of a FILTER.
      if (where && name !== "collect" && name !== "last") return `${opening}${print(choose(where, value))})`;
      const filter = where ? ` FILTER (WHERE ${print(where)})` : "";
      return `${opening}${print(value)}${orderBy ? ` ${printOrder(orderBy)}` : ""})${filter}`;
    }
    case "outermost":
      return printOutermost(expression);
    case "window": {
      const { name, args, partitionBy, orderBy } = expression;
      const clauses = [
        partitionBy.length > 0 && `PARTITION BY ${printList(partitionBy)}`,
        orderBy.length > 0 && printOrder(orderBy),
      ];
      return `${name}(${printList(args)}) OVER (${clauses.filter(Boolean).join(" ")})`;
    }
  }
}

/** `min_by` sets aside room for all its items in every group, however few rows the group has. */
const MOST_FOR_A_HEAP = 32;

/** An ordered `list` would sort each group apart, at several times the cost. A struct keeps a NULL from being skipped. */
function printOutermost({ end, size, value, where, orderBy }: Extract<Expression, { kind: "outermost" }>): string {
  const keys = orderBy.map((key) => `${print(key.value)}, '${key.descending ? "DESC NULLS LAST" : "ASC NULLS FIRST"}'`);
  const [key, item, filter] = [`create_sort_key(${keys.join(", ")})`, print(value), `FILTER (WHERE ${print(where)})`];
  const heap = `${end === "first" ? "min_by" : "max_by"}({item: ${item}}, ${key}, ${size}) ${filter}`;
  const sorted = SCALARS[`${end}Items`](`list_sort(list({key: ${key}, item: ${item}}) ${filter})`, String(size));
  const kept = size > MOST_FOR_A_HEAP ? sorted : end === "first" ? heap : `list_reverse(${heap})`;
  return `list_transform(${kept}, lambda kept: kept.item)`;
}

const SCALARS: Record<Scalar, (...args: string[]) => string> = {
  not: (value) => `(NOT ${value})`,
  negate: (value) => `(- ${value})`,
  isNull: (value) => `(${value} IS NULL)`,
  isFinite: (value) => `isfinite(${value})`,
  coalesce: (...values) => `coalesce(${values.join(", ")})`,
  least: (...values) => `least(${values.join(", ")})`,
  greatest: (...values) => `greatest(${values.join(", ")})`,
  divide: (left, right) => `(${left}::DOUBLE / ${right}::DOUBLE)`,
  floor: (value) => `floor(${value})`,
  truncate: (value) => `trunc(${value})`,
  list: (...items) => `[${items.join(", ")}]`,
  rowForEach: (list) => `unnest(list_distinct(${list}))`,
  size: (list) => `len(${list})`,
  flatten: (lists) => `flatten(${lists})`,
  itemsWhere: (list, marks, condition) => `list_where(${list}, list_transform(${marks}, lambda __mark: ${condition}))`,
  mark: () => "__mark",
  firstItems: (list, count) => `list_slice(${list}, 1, ${count})`,
  lastItems: (list, count) => `list_reverse(list_slice(list_reverse(${list}), 1, ${count}))`,
  itemAtFraction: (list, fraction) => `${list}[least(floor(${fraction} * len(${list}))::BIGINT + 1, len(${list}))]`,
  shiftTime: (time, duration) => `(${time} + ${duration})`,
  floorTime: (time, duration) => `time_bucket(${duration}, ${time}, TIMESTAMP '1970-01-01')`,
  epochMicros: (time) => `epoch_us(${time})`,
  year: (time) => `year(${time})`,
  month: (time) => `month(${time})`,
};

const INTERVAL_UNITS = [
  ["DAY", 86_400_000_000n],
  ["HOUR", 3_600_000_000n],
  ["MINUTE", 60_000_000n],
] as const;

function printLiteral(value: null | boolean | number | bigint | string, type: DataType): string {
  if (value === null) return `NULL::${typeName(type)}`;
  if (typeof value === "string") return quoteText(value);
  if (typeof value === "boolean") return String(value);
  if (type.kind === "timestamp") return `TIMESTAMP '${printTimestamp(BigInt(value))}'`;
  if (type.kind === "duration") {
    const unit = INTERVAL_UNITS.find(([, micros]) => BigInt(value) % micros === 0n);
    return unit ? `INTERVAL (${BigInt(value) / unit[1]}) ${unit[0]}` : `to_microseconds(${value})`;
  }
  // Bare digits with a point would be a DECIMAL, and small ones an INTEGER.
  return type.kind === "float64" ? `'${value}'::DOUBLE` : `(${value})::${typeName(type)}`;
}
