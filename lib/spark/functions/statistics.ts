import type { Value } from "@/lib/table/table";
import { mismatch, refusal } from "../errors";
import { hashValue } from "../hashes/hash-value";
import { XXHASH64 } from "../hashes/xxhash64";
import { onHost, onHostWithNulls } from "../host/door";
import { sql } from "../sql";
import { type Typed, typed } from "../typed";
import { arrayOf, BIGINT, DOUBLE } from "../types/type";
import { gathered, mean } from "./aggregates";
import { identity } from "./array-sets";
import { aggregate, type Definition, type Functions, printed, type Rows } from "./definition";
import { ANY, constant, maybe, NUMBER, ORDERABLE } from "./parameters";

/** In Spark's order of operations, so that even the last digit agrees. */
function squaredDeviation(values: number[]): number {
  let [middle, total] = [0, 0];
  values.forEach((value, index) => {
    const [deviation, share] = [value - middle, (value - middle) / (index + 1)];
    middle += share;
    total += deviation * (deviation - share);
  });
  // Spark then merges this into an empty state, which adds nothing unless the mean's square overflows.
  return total + middle * (middle / values.length) * 0;
}

function spread(kind: "samp" | "pop", isRoot: boolean): Definition {
  const exact = (values: number[]) => {
    const count = values.length - Number(kind === "samp");
    return count === 0 ? null : (isRoot ? Math.sqrt : Number)(squaredDeviation(values) / count);
  };
  return aggregate([DOUBLE], (rows, x) => {
    if (!rows.isWindow) return onHost(`${isRoot ? "stddev" : "var"}_${kind}`, [gathered(rows, x)], DOUBLE, exact);
    // A list for each row would be too much. DuckDB fails on NaN and infinity, where Spark gives NaN.
    const { fold } = rows;
    const variance = fold(kind === "samp" ? sql`var_samp` : sql`var_pop`, [x], { where: sql`isfinite(${x})` });
    const isDefined = sql`${fold(sql`count`, [x])} >= ${kind === "samp" ? 2 : 1}`;
    const allFinite = fold(sql`bool_and`, [sql`isfinite(${x})`]);
    return typed(
      DOUBLE,
      sql`CASE WHEN NOT ${isDefined} THEN NULL WHEN ${allFinite} THEN ${isRoot ? sql`sqrt(${variance})` : variance} ELSE 'nan'::DOUBLE END`,
    );
  });
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The mean is updated value by value, so that equal values deviate by exactly 0. */
function meanOf(values: number[]): number {
  return values.reduce((soFar, value, index) => soFar + (value - soFar) / (index + 1), 0);
}

function deviations(values: number[]): number[] {
  const middle = meanOf(values);
  return values.map((value) => value - middle);
}

function shape(name: string, of: (count: number, moment: (power: number) => number) => number): Definition {
  return aggregate([DOUBLE], (rows, x) =>
    onHost(name, [gathered(rows, x)], DOUBLE, (values: number[]) => {
      const moment = (power: number) => sum(deviations(values).map((deviation) => deviation ** power));
      return moment(2) === 0 ? null : of(values.length, moment);
    }),
  );
}

/** Sums of products of deviations, over the rows in which neither value is NULL. */
interface Pairs {
  count: number;
  meanX: number;
  meanY: number;
  xx: number;
  yy: number;
  xy: number;
}

function bothPresent(y: Typed, x: Typed) {
  return { where: sql`${y} IS NOT NULL AND ${x} IS NOT NULL` };
}

/** The sum of the products of deviations, in Spark's order of operations. */
function coMoment(as: number[], bs: number[], isMerged: boolean): number {
  let [meanA, meanB, total] = [0, 0, 0];
  as.forEach((a, index) => {
    const [deviation, b] = [a - meanA, bs[index] ?? 0];
    meanA += deviation / (index + 1);
    meanB += (b - meanB) / (index + 1);
    total += deviation * (b - meanB);
  });
  return isMerged ? total + meanA * (meanB / as.length) * 0 : total;
}

function ofPairs(name: string, of: (pairs: Pairs) => number | null): Definition {
  return aggregate([DOUBLE, DOUBLE], ({ fold, isWindow }, y, x) => {
    const pairs = typed(arrayOf(arrayOf(DOUBLE)), fold(sql`list`, [sql`[${y}, ${x}]`], bothPresent(y, x)));
    return onHost(`${name}${isWindow ? " over" : ""}`, [pairs], DOUBLE, (all: [number, number][]) => {
      const [ys, xs] = [all.map(([one]) => one), all.map(([, one]) => one)];
      return of({
        count: all.length,
        meanX: meanOf(xs),
        meanY: meanOf(ys),
        xx: coMoment(xs, xs, !isWindow),
        yy: coMoment(ys, ys, !isWindow),
        xy: coMoment(ys, xs, !isWindow),
      });
    });
  });
}

/** The mean of one of the two, with `avg`'s own rules for its type. */
function meanOfPaired(which: 0 | 1): Definition {
  return aggregate([NUMBER, NUMBER], (rows, ...pair) => {
    const fold: Rows["fold"] = (name, args) => rows.fold(name, args, bothPresent(...pair));
    return mean({ ...rows, fold }, pair[which]);
  });
}

/** Up to these counts, for 2⁴ registers and upwards, HyperLogLog++ counts the registers that are empty. */
const LINEAR_UP_TO = [10, 20, 40, 80, 220, 400, 900, 1800, 3100, 6500, 15_500, 20_000, 50_000, 120_000, 350_000];

const approximateCount = aggregate([ANY, maybe(constant(DOUBLE))], (rows, value, error) => {
  const bits = Math.ceil(2 * Math.log2(1.106 / (error?.value ?? 0.05)));
  const limit = LINEAR_UP_TO[bits - 4];
  if (limit === undefined)
    throw mismatch(`approx_count_distinct cannot aim at an error of ${error?.value}. Use 0.003 to 0.39.`);
  const estimate = (values: Value[] | null) => {
    const used = new Set(
      (values ?? []).map((item) => BigInt.asUintN(64, hashValue(XXHASH64, item, value.type, 42n)) >> BigInt(64 - bits)),
    );
    const count = 2 ** bits * Math.log(2 ** bits / (2 ** bits - used.size));
    if (count <= limit) return BigInt(Math.round(count));
    throw refusal(
      `approx_count_distinct of more than about ${limit} values`,
      "Give it a smaller error, or use count(DISTINCT x).",
    );
  };
  return {
    ...onHostWithNulls(`approx_count_distinct ${bits}`, [gathered(rows, value)], BIGINT, estimate),
    nullable: false,
  };
});

/** Spark leaves a tie open. Ours goes to the value that comes first. */
function commonest(values: Value[]): Value {
  const counts = new Map<unknown, number>();
  for (const value of values) counts.set(identity(value), (counts.get(identity(value)) ?? 0) + 1);
  const countOf = (value: Value) => counts.get(identity(value)) ?? 0;
  return values.reduce((best, value) => (countOf(value) > countOf(best) ? value : best));
}

export const STATISTICS: Functions = {
  stddev: spread("samp", true),
  std: spread("samp", true),
  stddev_samp: spread("samp", true),
  stddev_pop: spread("pop", true),
  variance: spread("samp", false),
  var_samp: spread("samp", false),
  var_pop: spread("pop", false),
  skewness: shape("skewness", (count, moment) => (Math.sqrt(count) * moment(3)) / Math.sqrt(moment(2) ** 3)),
  kurtosis: shape("kurtosis", (count, moment) => (count * moment(4)) / moment(2) ** 2 - 3),
  corr: ofPairs("corr", ({ count, xx, yy, xy }) => (count < 2 || xx * yy === 0 ? null : xy / Math.sqrt(xx * yy))),
  covar_pop: ofPairs("covar_pop", ({ count, xy }) => xy / count),
  covar_samp: ofPairs("covar_samp", ({ count, xy }) => (count < 2 ? null : xy / (count - 1))),
  regr_count: aggregate([NUMBER, NUMBER], ({ fold }, y, x) =>
    typed(BIGINT, fold(sql`count`, [y], bothPresent(y, x)), false),
  ),
  regr_avgx: meanOfPaired(1),
  regr_avgy: meanOfPaired(0),
  regr_sxx: ofPairs("regr_sxx", ({ xx }) => xx),
  regr_syy: ofPairs("regr_syy", ({ yy }) => yy),
  regr_sxy: ofPairs("regr_sxy", ({ xy }) => xy),
  regr_slope: ofPairs("regr_slope", ({ xx, xy }) => (xx === 0 ? null : xy / xx)),
  regr_intercept: ofPairs("regr_intercept", ({ meanX, meanY, xx, xy }) =>
    xx === 0 ? null : meanY - (xy / xx) * meanX,
  ),
  regr_r2: ofPairs("regr_r2", ({ xx, yy, xy }) => (xx === 0 ? null : yy === 0 ? 1 : (xy * xy) / (xx * yy))),
  approx_count_distinct: printed(([value]) => `approx_count_distinct(${value})`, approximateCount),
  mode: aggregate([ORDERABLE], (rows, value) => onHost("mode", [gathered(rows, value)], value.type, commonest)),
};
