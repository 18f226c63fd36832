import { cast, wrapSql } from "../casts/cast";
import { asText, onHost } from "../host/door";
import * as N from "../numbers/exact";
import { joined, type Sql, sql, typeSql, word } from "../sql";
import { fromText, orderKey, type Typed, typed } from "../typed";
import * as T from "../types/type";
import { arithmetic } from "./arithmetic";
import { asSet } from "./array-sets";
import { aggregate, type Definition, type Functions, printed, type Rows } from "./definition";
import { ANY, constant, INTEGER, many, maybe, ORDERABLE, oneOf } from "./parameters";

const SUMMABLE = oneOf("a number or an interval", (type) =>
  type.kind === "string" || type.kind === "void" || type.kind === "timestamp" || T.isFloat(type)
    ? T.DOUBLE
    : T.isNumeric(type) || type.kind === "duration" || type.kind === "months",
);

function sum({ fold }: Rows, value: Typed, orNull: boolean): Typed {
  const { type } = value;
  if (type.kind === "decimal") {
    const wider = T.decimal(type.precision + 10, type.scale);
    // By way of text, since DuckDB's own sum may hold a 39th digit.
    return typed(wider, sql`TRY_CAST(${fold(sql`sum`, [value])}::VARCHAR AS ${typeSql(wider)})`);
  }
  const total = fold(sql`sum`, [value]);
  if (!T.isInteger(type)) return typed(type, sql`${total}::${typeSql(type)}`);
  return typed(T.BIGINT, orNull ? sql`TRY_CAST(${total} AS BIGINT)` : wrapSql(total, T.BIGINT));
}

export function mean(rows: Rows, value: Typed): Typed {
  const { type } = value;
  const count = typed(T.BIGINT, sql`nullif(${rows.fold(sql`count`, [value])}, 0)`);
  if (T.isInterval(type)) return arithmetic("/", sum(rows, value, false), count);
  if (type.kind !== "decimal")
    return typed(T.DOUBLE, sql`(${rows.fold(sql`sum`, [cast(value, T.DOUBLE)])} / ${count})`);
  const result = T.decimal(type.precision + 4, type.scale + 4);
  const divide = (total: bigint, size: bigint) => {
    const digits = N.divideRounding(total * N.powerOfTen(result.scale - type.scale), size, "halfUp");
    return N.toDecimal({ digits, scale: result.scale }, result);
  };
  return onHost("avg", [sum(rows, value, false), count], result, divide);
}

const average = aggregate([SUMMABLE], mean);

// DuckDB's own min, max, first and last keep a nested value as its sort key, in which -0.0 becomes 0.0. A list does not.

function valueAtExtreme({ fold }: Rows, name: "min" | "max", value: Typed, by: Typed, winner: "first" | "last"): Typed {
  const all = (operand: Sql | Typed) => {
    const list = fold(sql`list`, [operand], { where: sql`${by} IS NOT NULL`, inOrder: true });
    return winner === "first" ? list : sql`list_reverse(${list})`;
  };
  const keys = all(orderKey(by));
  return typed(value.type, sql`list_extract(${all(value)}, list_position(${keys}, list_${word(name)}(${keys})))`);
}

function extreme(name: "min" | "max"): Definition {
  return aggregate([ORDERABLE], (rows, value) =>
    T.isNested(value.type)
      ? valueAtExtreme(rows, name, value, value, "first")
      : typed(value.type, rows.fold(word(name), [value])),
  );
}

function extremeBy(name: "min" | "max"): Definition {
  return aggregate([ANY, ORDERABLE], (rows, value, by) => valueAtExtreme(rows, name, value, by, "last"));
}

function edge(name: "first" | "last", called: string = name): Definition {
  return aggregate([ANY, maybe(constant(T.BOOLEAN))], ({ fold, ignoreNulls, isWindow }, value, skip) => {
    const where = ignoreNulls || skip?.value ? sql`${value} IS NOT NULL` : undefined;
    const printedAs = ignoreNulls && called !== "any_value" ? name : called;
    // Over a window they do so with a plain float too, and a list for each row would be too much.
    const isText = isWindow && T.isFloat(value.type);
    const by = (folder: Sql) => fold(folder, [isText ? asText(value) : value], { where, inOrder: true });
    const losesZeros = T.isNested(value.type) && T.holds(value.type, T.isFloat);
    const text = losesZeros ? sql`list_extract(${by(sql`list`)}, ${name === "first" ? 1 : -1})` : by(word(name));
    return { ...typed(value.type, isText ? fromText(text, value.type) : text), name: `${printedAs}(${value.name})` };
  });
}

/** The values that are not NULL, in input order. It is NULL, not empty, if there are none. */
export function gathered({ fold }: Rows, value: Typed): Typed<T.ArrayType> {
  return typed(
    T.arrayOf(value.type, false),
    fold(sql`list`, [value], { where: sql`${value} IS NOT NULL`, inOrder: true }),
  );
}

const collectList = printed(
  "collect_list",
  aggregate([ANY], (rows, value) => {
    const list = gathered(rows, value);
    return typed(list.type, sql`coalesce(${list}, [])`, false);
  }),
);

const logical = (name: "bool_and" | "bool_or") =>
  aggregate([T.BOOLEAN], ({ fold }, value) => typed(T.BOOLEAN, fold(word(name), [value])));
const bits = (name: "bit_and" | "bit_or" | "bit_xor") =>
  aggregate([INTEGER], ({ fold }, value) => typed(value.type, fold(word(name), [value])));

/** The analyser answers these itself, since only it knows the grouping sets. */
const level = aggregate([many(ANY, 0)], () => {
  throw new Error("grouping() is not folded.");
});

export const AGGREGATES: Functions = {
  count: aggregate([many(ANY)], ({ fold }, values) => {
    const where = joined(
      values.map((value) => sql`${value} IS NOT NULL`),
      sql` AND `,
    );
    return typed(
      T.BIGINT,
      values.length > 1 ? fold(sql`count`, [sql`row(${values})`], { where }) : fold(sql`count`, values),
      false,
    );
  }),
  count_if: aggregate([T.BOOLEAN], ({ fold }, test) =>
    typed(T.BIGINT, fold(sql`count`, [test], { where: test.sql }), false),
  ),
  sum: aggregate([SUMMABLE], (rows, value) => sum(rows, value, false)),
  try_sum: aggregate([SUMMABLE], (rows, value) => sum(rows, value, true)),
  product: {
    ...aggregate([T.DOUBLE], ({ fold }, value) => typed(T.DOUBLE, fold(sql`product`, [value]))),
    internal: true,
  },
  avg: average,
  mean: average,
  try_avg: average,
  min: extreme("min"),
  max: extreme("max"),
  min_by: extremeBy("min"),
  max_by: extremeBy("max"),
  first: edge("first"),
  first_value: edge("first", "first_value"),
  any_value: edge("first", "any_value"),
  last: edge("last"),
  last_value: edge("last", "last_value"),
  collect_list: collectList,
  array_agg: collectList,
  // Spark leaves the order open. Ours is that of first appearance.
  collect_set: aggregate([ORDERABLE], (rows, value) => {
    const list = gathered(rows, value);
    return typed(list.type, sql`coalesce(${asSet(list)}, [])`, false);
  }),
  bool_and: logical("bool_and"),
  every: logical("bool_and"),
  bool_or: logical("bool_or"),
  any: logical("bool_or"),
  some: logical("bool_or"),
  bit_and: bits("bit_and"),
  bit_or: bits("bit_or"),
  bit_xor: bits("bit_xor"),
  grouping: level,
  grouping_id: level,
};
