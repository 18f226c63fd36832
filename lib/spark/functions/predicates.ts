import { cast, unify } from "../casts/cast";
import { toText } from "../casts/to-text";
import { mismatch } from "../errors";
import { type Rounding, rescale } from "../numbers/exact";
import { joined, type Sql, sql, word } from "../sql";
import { literal, type Named, orderKey, type Typed, typed } from "../typed";
import { comparisonType, sameShape } from "../types/coercion";
import * as T from "../types/type";
import { infix, narrowed } from "./arithmetic";
import { define, type Functions, inSql, internal, nullable, printed, type Result } from "./definition";
import { ANY, constant, many } from "./parameters";

/** Both as the type in which Spark compares them. */
function comparable(left: Typed, right: Typed, isEquality: boolean): [Typed, Typed] {
  const [a, b] = [narrowed(left, right), narrowed(right, left)];
  const number = [a, b].find(({ type }) => T.isNumeric(type));
  const isFlagAndNumber = isEquality && number && [a, b].some(({ type }) => type.kind === "bool");
  const type = isFlagAndNumber ? number.type : comparisonType(a.type, b.type);
  if (type && T.isOrderable(type)) return [cast(a, type), cast(b, type)];
  throw mismatch(`Spark cannot compare ${T.printType(left.type)} with ${T.printType(right.type)}. Cast one of them.`);
}

export function equal(left: Typed, right: Typed): Typed {
  const [a, b] = comparable(left, right, true);
  return typed(T.BOOLEAN, sql`(${a} = ${b})`, a.nullable || b.nullable);
}

export function equalOrBothNull(left: Typed, right: Typed): Typed {
  const [a, b] = comparable(left, right, true);
  // Spark rewrites a comparison with a written 0 or 1 as a test of the boolean, and marks that as nullable.
  const [flag, { type, value }] = left.type.kind === "bool" ? [left, right] : [right, left];
  const isBit = T.isNumeric(type) && value != null && /^[01](\.0*)?$/.test(toText(value, type));
  return typed(T.BOOLEAN, sql`(${a} IS NOT DISTINCT FROM ${b})`, flag.type.kind === "bool" && flag.nullable && isBit);
}

/**
 * Beside an integer, Spark rounds a decimal that is written out, and names the column after that: `n > 1.5` is `(n > 1)`.
 * One beyond the range of BIGINT settles the comparison, even with NULL.
 */
function againstWrittenDecimal(operator: string, left: Named, right: Named): Partial<Result> {
  const [integer, { type, value, name }] = T.isInteger(left.type) ? [left, right] : [right, left];
  if (
    !T.isInteger(integer.type) ||
    type.kind !== "decimal" ||
    typeof value !== "bigint" ||
    name !== toText(value, type)
  )
    return {};
  const isLowerBound = operator.startsWith(">") === (integer === left);
  const rounded = (rounding: Rounding) => rescale({ digits: value, scale: type.scale }, 0, rounding);
  if (rounded("floor") < -(2n ** 63n) || rounded("ceiling") >= 2n ** 63n) {
    const holds = isLowerBound === value < 0n;
    return { ...literal(holds, T.BOOLEAN), name: String(holds) };
  }
  const bound = String(rounded(isLowerBound === operator.endsWith("=") ? "ceiling" : "floor"));
  return { name: infix(integer === left ? [left.name, bound] : [bound, right.name], operator) };
}

function ordering(operator: "<" | "<=" | ">" | ">=") {
  return printed(
    infix,
    define([ANY, ANY], (left, right) => {
      const [a, b] = comparable(left, right, false);
      const test = typed(T.BOOLEAN, sql`(${orderKey(a)} ${word(operator)} ${orderKey(b)})`, a.nullable || b.nullable);
      return { ...test, ...againstWrittenDecimal(operator, left, right) };
    }),
  );
}

const connective = (keyword: Sql) =>
  printed(
    ([a, b]) => `(${a} ${keyword} ${b})`,
    inSql([T.BOOLEAN, T.BOOLEAN], T.BOOLEAN, (a, b) => sql`(${a} ${keyword} ${b})`),
  );
const nullTest = (test: Sql) =>
  printed(
    ([value]) => `(${value} ${test})`,
    nullable(
      inSql([ANY], T.BOOLEAN, (value) => sql`(${value} ${test})`),
      false,
    ),
  );

export const PREDICATES: Functions = {
  "=": printed(infix, define([ANY, ANY], equal)),
  "<=>": printed(infix, define([ANY, ANY], equalOrBothNull)),
  equal_null: define([ANY, ANY], equalOrBothNull),
  "<": ordering("<"),
  "<=": ordering("<="),
  ">": ordering(">"),
  ">=": ordering(">="),
  and: connective(sql`AND`),
  or: connective(sql`OR`),
  not: printed(
    ([value]) => `(NOT ${value})`,
    inSql([T.BOOLEAN], T.BOOLEAN, (value) => sql`(NOT ${value})`),
  ),
  isnull: nullTest(sql`IS NULL`),
  isnotnull: nullTest(sql`IS NOT NULL`),
  isnan: nullable(
    inSql([T.DOUBLE], T.BOOLEAN, (value) => sql`coalesce(isnan(${value}), false)`),
    false,
  ),
  in: internal(
    printed(
      ([value, ...options]) => `(${value} IN (${options.join(", ")}))`,
      define([ANY, many(ANY, 0)], (value, options) => {
        if (options.length === 0) return { type: T.BOOLEAN, sql: sql`CASE WHEN ${value} IS NOT NULL THEN false END` };
        const renamed = options.map((option) =>
          sameShape(option.type, value.type) ? cast(option, value.type) : option,
        );
        const { operands } = unify([value, ...renamed], "The values of IN");
        return typed(
          T.BOOLEAN,
          sql`(${operands.slice(0, 1)} IN (${operands.slice(1)}))`,
          operands.some((operand) => operand.nullable),
        );
      }),
    ),
  ),
  atleastnnonnulls: internal(
    inSql([constant(T.INT), many(ANY, 0)], T.BOOLEAN, (least, values) => {
      const present = values.map(
        (value) => sql`(${value} IS NOT NULL${T.isFloat(value.type) ? sql` AND NOT isnan(${value})` : sql``})::INTEGER`,
      );
      return sql`(${joined([0, ...present], sql` + `)} >= ${least})`;
    }),
  ),
};
