import { toBase64 } from "@/lib/files/base64";
import { type DataType, FLOAT64, type ScalarKind } from "@/lib/table/data-type";
import type { Table, Value } from "@/lib/table/table";
import { printTimestamp, printValue } from "@/lib/table/value-text";
import { cast, TRUE } from "../build";
import { type Dialect, type Printer, STANDARD } from "../print";
import type { Expression, ExpressionOf, Order, Scalar } from "../tree";

// The engine's SQL for real Spark. It is written for ANSI mode, where an overflow is an error as it is in DuckDB.

function quoteName(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

function quoteText(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

const SCALAR_NAMES: Record<ScalarKind, string> = {
  string: "STRING",
  bool: "BOOLEAN",
  int8: "TINYINT",
  int16: "SMALLINT",
  int32: "INT",
  int64: "BIGINT",
  float32: "FLOAT",
  float64: "DOUBLE",
  timestamp: "TIMESTAMP",
  date: "DATE",
  duration: "INTERVAL DAY TO SECOND",
  binary: "BINARY",
  void: "VOID",
};

function typeName(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `DECIMAL(${type.precision}, ${type.scale})`;
    case "array":
      return `ARRAY<${typeName(type.element)}>`;
    case "map":
      return `MAP<${typeName(type.key)}, ${typeName(type.value)}>`;
    case "struct":
      return `STRUCT<${type.fields.map((field) => `${quoteName(field.name)}: ${typeName(field.type)}`).join(", ")}>`;
    default:
      return SCALAR_NAMES[type.kind];
  }
}

function printLiteral({ value, type }: ExpressionOf<"literal">): string {
  if (value === null) return `CAST(NULL AS ${typeName(type)})`;
  if (typeof value === "string") return quoteText(value);
  if (typeof value === "boolean") return String(value);
  if (type.kind === "timestamp") return `TIMESTAMP '${printTimestamp(BigInt(value))}'`;
  // A duration stands only in arithmetic on microseconds.
  return type.kind === "duration" || type.kind === "int64" ? `(${value}L)` : `CAST('${value}' AS ${typeName(type)})`;
}

/** A query that gives these rows. Its last row is left out again, and only makes every column nullable. */
export function printRows({ columns, rowCount }: Table): string {
  const rows = Array.from({ length: rowCount + 1 }, (_, row) =>
    columns.map(({ values, type }) => printCell(values[row] ?? null, type)).join(", "),
  );
  return `SELECT * FROM VALUES (${rows.join("), (")}) LIMIT ${rowCount}`;
}

function printCell(value: Value, type: DataType): string {
  return `CAST(${value === null ? "NULL" : printUntyped(value, type)} AS ${typeName(type)})`;
}

function printUntyped(value: Value, type: DataType): string {
  const items = value as Value[];
  switch (type.kind) {
    case "array":
      return `array(${items.map((item) => printCell(item, type.element))})`;
    case "map":
      return `map(${(items as Value[][]).map(([key = null, item = null]) => [printCell(key, type.key), printCell(item, type.value)])})`;
    case "struct":
      return `struct(${type.fields.map((field, at) => printCell(items[at] ?? null, field.type))})`;
    case "binary":
      return `unbase64('${toBase64(value as Uint8Array)}')`;
    case "duration":
      return `timestamp_micros(${value}L) - timestamp_micros(0)`;
    default:
      return quoteText(type.kind === "string" ? (value as string) : printValue(value, type));
  }
}

function printAggregate({ name, value, where, orderBy = [] }: ExpressionOf<"aggregate">, printer: Printer): string {
  if (name === "collect") return ordered(value, where ?? TRUE, orderBy, printer);
  if (name === "last") return `try_element_at(${ordered(value, where ?? TRUE, orderBy, printer)}, -1)`;
  // The mean of decimals would be rounded to four more digits.
  return printer.passingOverNulls(name, name === "avg" ? cast(value, FLOAT64) : value, where);
}

function printOutermost({ end, size, value, where, orderBy }: ExpressionOf<"outermost">, printer: Printer): string {
  return SCALARS[`${end}Items`](ordered(value, where, orderBy, printer), String(size));
}

/** No aggregate of Spark's takes an order, so the list is sorted afterwards. A struct keeps a NULL from being skipped. */
function ordered(value: Expression, where: Expression, orderBy: readonly Order[], { print }: Printer): string {
  const keys = orderBy.map((key, at) => `${print(key.value)} AS key${at}`);
  const filter = `FILTER (WHERE ${print(where)})`;
  const collected = `collect_list(struct(${[...keys, `${print(value)} AS item`].join(", ")})) ${filter}`;
  const comparisons = orderBy.map(({ descending }, at) => {
    const [a, b] = [`__a.key${at}`, `__b.key${at}`];
    return `WHEN NOT (${a} <=> ${b}) THEN if(${a} IS NULL OR ${a} < ${b}, ${descending ? "1, -1" : "-1, 1"})`;
  });
  const sorted = keys.length
    ? `array_sort(${collected}, (__a, __b) -> CASE ${comparisons.join(" ")} ELSE 0 END)`
    : collected;
  return `if(count(1) ${filter} = 0, NULL, transform(${sorted}, __kept -> __kept.item))`;
}

/** Spark's wants two values or more. */
const extreme =
  (name: string) =>
  (...values: string[]): string =>
    values.length === 1 ? String(values) : `${name}(${values.join(", ")})`;

const SCALARS: Record<Scalar, (...args: string[]) => string> = {
  ...STANDARD,
  position: () => "monotonically_increasing_id()",
  // NaN is greater than infinity.
  isFinite: (value) => `(abs(${value}) < double('Infinity'))`,
  least: extreme("least"),
  greatest: extreme("greatest"),
  divide: (left, right) => `if(${right} = 0, ${left} * pow(${right}, -1), double(${left}) / double(${right}))`,
  truncate: (value) => `CAST(${value} AS BIGINT)`,
  list: (...items) => `array(${items.join(", ")})`,
  rowForEach: (list) => `explode(array_distinct(${list}))`,
  size: (list) => `array_size(${list})`,
  marked: (item, mark) => `named_struct('item', ${item}, 'mark', ${mark})`,
  itemsWhere: (list, condition) => `transform(filter(${list}, __marked -> ${condition}), __kept -> __kept.item)`,
  firstItems: (list, count) => `slice(${list}, 1, int(${count}))`,
  lastItems: (list, count) => `reverse(slice(reverse(${list}), 1, int(${count})))`,
  itemAtFraction: (list, fraction) =>
    `try_element_at(${list}, int(least(floor(${fraction} * array_size(${list})) + 1, array_size(${list}))))`,
  shiftTime: (time, duration) => `timestamp_micros(unix_micros(${time}) + ${duration})`,
  floorTime: (time, duration) => `timestamp_micros(unix_micros(${time}) - pmod(unix_micros(${time}), ${duration}))`,
  epochMicros: (time) => `unix_micros(${time})`,
};

export const SPARK: Dialect = {
  sortsForSpeed: false,
  quoteName,
  typeName,
  scalars: SCALARS,
  literal: printLiteral,
  aggregate: printAggregate,
  outermost: printOutermost,
};
