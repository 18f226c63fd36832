import { directionOf } from "../analyse/expression";
import { badArgument, refusal } from "../errors";
import { AGGREGATES as SPARK } from "../functions/aggregates";
import { aggregate, type Definition, type Functions, internal, type Rows, windowed } from "../functions/definition";
import { ANY, constant, many, maybe, optional } from "../functions/parameters";
import { WINDOWS as SPARK_WINDOWS } from "../functions/windows";
import * as N from "../numbers/exact";
import { NOTHING, type Sql, sql, typeSql, word } from "../sql";
import { eachElement, literal, type Typed, typed } from "../typed";
import * as T from "../types/type";
import { CONDITION, FLOAT, INTEGER, NUMBER, SCALAR, TEXT, unify } from "./coercion";
import { convert, hosted } from "./convert";
import { arithmetic } from "./numbers";
import { numberOf, scaleOf, WHOLE } from "./types";

/** The functions that mean in Snowflake what they do in Spark, and cast nothing. */
function asInSpark(table: Functions, ...names: string[]): Functions {
  return Object.fromEntries(names.map((name) => [name, table[name] as Definition]));
}

const sum = ({ fold }: Rows, value: Typed) =>
  typed(value.type, sql`${fold(sql`sum`, [value])}::${typeSql(value.type)}`);

function mean(rows: Rows, value: Typed): Typed {
  const count = typed(T.BIGINT, sql`nullif(${rows.fold(sql`count`, [value])}, 0)`);
  return arithmetic("/", sum(rows, value), convert(count, WHOLE));
}

/** For results of which Snowflake does not document the scale. */
function requireFloat(value: Typed, what: string): Typed {
  if (T.isFloat(value.type)) return value;
  throw refusal(`${what} of a NUMBER`, "Snowflake does not document the places that it keeps. Cast it to FLOAT.");
}

const statistic = (name: Sql) => aggregate([FLOAT], ({ fold }, value) => typed(T.DOUBLE, fold(name, [value])));
const variance = (name: Sql) =>
  aggregate([NUMBER], ({ fold }, value) => typed(T.DOUBLE, fold(name, [requireFloat(value, "The variance")])));
const logical = (name: Sql) =>
  aggregate([SCALAR], ({ fold }, value) => typed(T.BOOLEAN, fold(name, [convert(value, T.BOOLEAN)])));

/** The values that are not NULL. `order` is WITHIN GROUP's: each key, whether it descends, and whether NULLs come first. */
function gathered({ fold }: Rows, value: Typed, order: readonly Typed[]): Typed<T.ArrayType> {
  const terms = order.flatMap((key, at) => {
    const [descending, nullsFirst] = [order[at + 1]?.value === true, order[at + 2]?.value === true];
    return at % 3 === 0 ? sql`${key} ${directionOf({ descending, nullsFirst })}` : [];
  });
  const options = { where: sql`${value} IS NOT NULL`, inOrder: terms.length === 0 };
  const list = fold(sql`list`, [options.inOrder ? value : sql`${value} ORDER BY ${terms}`], options);
  return typed(T.arrayOf(value.type, false), sql`coalesce(${list}, [])`, false);
}

const ORDER = many(SCALAR, 0);
const arrayAgg = aggregate([SCALAR, ORDER], gathered);

function interpolated(rows: Rows, value: Typed, fraction: N.Exact): Typed {
  if (T.isFloat(value.type))
    return typed(T.DOUBLE, rows.fold(sql`quantile_cont`, [value, literal(N.toDouble(fraction), T.DOUBLE)]));
  const scale = scaleOf(value.type);
  const type = numberOf(Math.min(scale + 3, 37));
  const one = N.powerOfTen(fraction.scale);
  return hosted(`percentile ${N.toDouble(fraction)}`, [gathered(rows, value, [])], type, (values: bigint[]) => {
    const sorted = values.toSorted((a, b) => Number(a - b));
    const place = fraction.digits * BigInt(sorted.length - 1);
    const [low, high = low] = sorted.slice(Number(place / one));
    if (low === undefined || high === undefined) return undefined;
    const exact = { digits: low * one + (high - low) * (place % one), scale: scale + fraction.scale };
    if (N.rescale(exact, type.scale, "floor") === N.rescale(exact, type.scale, "ceiling"))
      return N.toDecimal(exact, type);
    throw refusal("A percentile of a NUMBER that has to be rounded", "Cast the values to FLOAT.");
  });
}

export const AGGREGATES: Functions = {
  ...asInSpark(SPARK, "count", "min", "max", "min_by", "max_by", "any_value"),
  "count distinct over": internal(
    aggregate([SCALAR], ({ fold }, value) => typed(T.BIGINT, fold(sql`count`, [sql`DISTINCT ${value}`]))),
  ),
  count_if: aggregate([CONDITION], ({ fold }, test) =>
    typed(T.BIGINT, sql`${fold(sql`sum`, [sql`CASE WHEN ${test} THEN 1 ELSE 0 END`])}::BIGINT`),
  ),
  sum: aggregate([NUMBER], sum),
  avg: aggregate([NUMBER], mean),
  "avg over": internal(aggregate([NUMBER], (rows, value) => mean(rows, requireFloat(value, "AVG over a window")))),
  median: aggregate([NUMBER], (rows, value) => interpolated(rows, value, { digits: 5n, scale: 1 })),
  percentile_cont: aggregate([constant(NUMBER), NUMBER, constant(ANY), ANY], (rows, given, value, descending) => {
    const fraction = given.value === null ? undefined : N.exactOf(given.value, given.type);
    const one = N.powerOfTen(fraction?.scale ?? 0);
    if (!fraction || fraction.digits < 0n || fraction.digits > one)
      throw badArgument(`${given.name} is no percentile. Use 0 to 1.`);
    return interpolated(rows, value, descending.value ? { ...fraction, digits: one - fraction.digits } : fraction);
  }),
  stddev: statistic(sql`stddev_samp`),
  stddev_samp: statistic(sql`stddev_samp`),
  stddev_pop: statistic(sql`stddev_pop`),
  variance: variance(sql`var_samp`),
  var_samp: variance(sql`var_samp`),
  var_pop: variance(sql`var_pop`),
  booland_agg: logical(sql`bool_and`),
  boolor_agg: logical(sql`bool_or`),
  array_agg: arrayAgg,
  arrayagg: arrayAgg,
  listagg: aggregate([SCALAR, optional(constant(TEXT), ""), ORDER], (rows, value, separator, order) => {
    const list = gathered(rows, value, order);
    const texts = typed(
      T.arrayOf(T.STRING),
      eachElement(list, (item) => convert(item, T.STRING)),
    );
    return typed(T.STRING, sql`coalesce(array_to_string(${texts}, ${separator}), '')`);
  }),
};

function neighbour(name: "lag" | "lead"): Definition {
  return windowed([ANY, maybe(constant(INTEGER)), maybe(ANY)], ({ over, ignoreNulls }, value, offset, otherwise) => {
    const { type, operands } = unify(
      [value, otherwise ?? literal(null, T.VOID)],
      `The value and default of ${name.toUpperCase()}`,
    );
    const args = operands.toSpliced(1, 0, offset ?? literal(1, T.INT));
    return typed(type, over(sql`${word(name)}(${args}${ignoreNulls ? sql` IGNORE NULLS` : NOTHING})`, "byPosition"));
  });
}

export const WINDOWS: Functions = {
  ...asInSpark(SPARK_WINDOWS, "row_number", "rank", "dense_rank", "percent_rank", "cume_dist", "ntile", "nth_value"),
  ...asInSpark(SPARK, "first_value", "last_value"),
  lag: neighbour("lag"),
  lead: neighbour("lead"),
};
