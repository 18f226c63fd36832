import { printTimestamp } from "@/lib/table/time-text";
import { type Dialect, type Printer, STANDARD } from "../print";
import { quoteName, quoteText, typeName } from "../spelling";
import type { ExpressionOf, Scalar } from "../tree";

function printAggregate({ name, value, where, orderBy }: ExpressionOf<"aggregate">, printer: Printer): string {
  if (name !== "collect" && name !== "last") return printer.passingOverNulls(name, value, where);
  const order = orderBy ? ` ${printer.order(orderBy)}` : "";
  const filter = where ? ` FILTER (WHERE ${printer.print(where)})` : "";
  return `${name === "collect" ? "list" : name}(${printer.print(value)}${order})${filter}`;
}

/** `min_by` sets aside room for all its items in every group, however few rows the group has. */
const MOST_FOR_A_HEAP = 32;

/** An ordered `list` would sort each group apart, at several times the cost. A struct keeps a NULL from being skipped. */
function printOutermost(outermost: ExpressionOf<"outermost">, { print }: Printer): string {
  const { end, size, value, where, orderBy, isPlain } = outermost;
  const keys = orderBy.map((key) => `${print(key.value)}, '${key.descending ? "DESC NULLS LAST" : "ASC NULLS FIRST"}'`);
  const [key, item, filter] = [`create_sort_key(${keys.join(", ")})`, print(value), `FILTER (WHERE ${print(where)})`];
  const heap = (held: string, by: string): string =>
    end === "first"
      ? `min_by(${held}, ${by}, ${size}) ${filter}`
      : `list_reverse(max_by(${held}, ${by}, ${size}) ${filter})`;
  const fits = size <= MOST_FOR_A_HEAP;
  if (fits && isPlain && orderBy[0]) return heap(item, print(orderBy[0].value));
  const sorted = SCALARS[`${end}Items`](`list_sort(list({key: ${key}, item: ${item}}) ${filter})`, String(size));
  return `list_transform(${fits ? heap(`{item: ${item}}`, key) : sorted}, lambda kept: kept.item)`;
}

const SCALARS: Record<Scalar, (...args: string[]) => string> = {
  ...STANDARD,
  position: () => "row_number() OVER ()",
  isFinite: (value) => `isfinite(${value})`,
  least: (...values) => `least(${values.join(", ")})`,
  greatest: (...values) => `greatest(${values.join(", ")})`,
  divide: (left, right) => `(${left}::DOUBLE / ${right}::DOUBLE)`,
  truncate: (value) => `trunc(${value})`,
  list: (...items) => `[${items.join(", ")}]`,
  rowForEach: (list) => `unnest(list_distinct(${list}))`,
  size: (list) => `len(${list})`,
  marked: (item, mark) => `{item: ${item}, mark: ${mark}}`,
  itemsWhere: (list, condition) =>
    `list_transform(list_filter(${list}, lambda __marked: ${condition}), lambda kept: kept.item)`,
  firstItems: (list, count) => `list_slice(${list}, 1, ${count})`,
  lastItems: (list, count) => `list_reverse(list_slice(list_reverse(${list}), 1, ${count}))`,
  itemAtFraction: (list, fraction) => `${list}[least(floor(${fraction} * len(${list}))::BIGINT + 1, len(${list}))]`,
  shiftTime: (time, duration) => `(${time} + ${duration})`,
  floorTime: (time, duration) => `time_bucket(${duration}, ${time}, TIMESTAMP '1970-01-01')`,
  epochMicros: (time) => `epoch_us(${time})`,
};

const INTERVAL_UNITS = [
  ["DAY", 86_400_000_000n],
  ["HOUR", 3_600_000_000n],
  ["MINUTE", 60_000_000n],
] as const;

function printLiteral({ value, type }: ExpressionOf<"literal">): string {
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

export const DUCKDB: Dialect = {
  sortsForSpeed: true,
  quoteName,
  typeName,
  scalars: SCALARS,
  literal: printLiteral,
  aggregate: printAggregate,
  outermost: printOutermost,
};
