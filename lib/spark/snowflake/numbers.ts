import { badValue, refusal } from "../errors";
import { type Definition, define, type Functions, internal } from "../functions/definition";
import { ANY, constant, maybe } from "../functions/parameters";
import { failing } from "../host/door";
import * as N from "../numbers/exact";
import { type Sql, sql, typeSql, word } from "../sql";
import { literal, type Named, type Typed, typed } from "../typed";
import * as T from "../types/type";
import { accepted, FLOAT, INTEGER, NUMBER } from "./coercion";
import { convert, hosted, outOfRange, roundFloat } from "./convert";
import { dayArithmetic } from "./times";
import { numberOf, scaleOf, WHOLE } from "./types";

type Operator = "+" | "-" | "*" | "/" | "%";

/** A product or a quotient gains places up to 12, and is rounded there: 2 / 3 is 0.666667. */
function resultScale(operator: Operator, a: number, b: number): number {
  if (operator === "*") return Math.min(a + b, Math.max(a, b, 12));
  return operator === "/" ? Math.max(a, Math.min(a + 6, 12)) : Math.max(a, b);
}

function divisor<Value extends number | bigint>(value: Value): Value {
  if (Number(value) === 0) throw badValue("Division by zero. Use DIV0, or NULLIF(divisor, 0).");
  return value;
}

function floatArithmetic(operator: Operator, a: Typed, b: Typed): Typed {
  if (operator !== "/" && operator !== "%") return typed(T.DOUBLE, sql`(${a} ${word(operator)} ${b})`);
  return hosted(operator, [a, b], T.DOUBLE, (x: number, y: number) =>
    operator === "/" ? x / divisor(y) : x % divisor(y),
  );
}

/** Each operand is a FLOAT, or a NUMBER with all its digits. */
export function arithmetic(operator: Operator, a: Typed, b: Typed): Typed {
  if (T.isFloat(a.type) || T.isFloat(b.type))
    return floatArithmetic(operator, convert(a, T.DOUBLE), convert(b, T.DOUBLE));
  const [scaleA, scaleB] = [scaleOf(a.type), scaleOf(b.type)];
  const type = numberOf(resultScale(operator, scaleA, scaleB));
  const isUnrounded = operator === "+" || operator === "-" || (operator === "*" && type.scale === scaleA + scaleB);
  if (isUnrounded && (a.value === undefined || b.value === undefined))
    return typed(type, sql`(${a} ${word(operator)} ${b})`);
  const scale = Math.max(scaleA, scaleB);
  const exactly = (x: bigint, y: bigint): N.Exact => {
    if (operator === "*") return { digits: x * y, scale: 2 * scale };
    if (operator === "/")
      return { digits: N.divideRounding(x * N.powerOfTen(type.scale), divisor(y), "halfUp"), scale: type.scale };
    return { digits: operator === "%" ? x % divisor(y) : operator === "+" ? x + y : x - y, scale };
  };
  return hosted(operator, [a, b], type, (x: bigint, y: bigint) =>
    fitted(exactly(x * N.powerOfTen(scale - scaleA), y * N.powerOfTen(scale - scaleB)), type),
  );
}

function fitted(exact: N.Exact, type: T.DecimalType): bigint {
  const digits = N.toDecimal(exact, type);
  if (digits === undefined) throw outOfRange(String(N.toDouble(exact)), type);
  return digits;
}

const numeric = (operator: Operator) => define([NUMBER, NUMBER], (a, b) => arithmetic(operator, a, b));

const additive = (operator: "+" | "-") =>
  define([ANY, ANY], (a, b) =>
    T.isTime(a.type) || T.isTime(b.type)
      ? dayArithmetic(operator, a, b)
      : arithmetic(operator, accepted(NUMBER, a, operator), accepted(NUMBER, b, operator)),
  );

function orZero(dividend: Named, by: Typed, ofNull: (type: T.Type) => Sql): Typed {
  const quotient = arithmetic("/", dividend, typed(by.type, sql`nullif(${by}, 0)`));
  const zero = sql`0::${typeSql(quotient.type)}`;
  const byZero = sql`CASE WHEN ${dividend} IS NULL THEN ${ofNull(quotient.type)} ELSE ${zero} END`;
  return typed(quotient.type, sql`CASE WHEN ${by} = 0 THEN ${byZero} ELSE ${quotient} END`);
}

const undocumented = (type: T.Type) =>
  failing(
    type,
    refusal("DIV0NULL of NULL by 0 or NULL", "Snowflake does not say which it gives. Put the dividend in ZEROIFNULL."),
  );

const zeroIfNull = (value: Typed) => typed(value.type, sql`coalesce(${value}, 0::${typeSql(value.type)})`, false);

const WHOLE_FLOAT = { floor: Math.floor, ceiling: Math.ceil, down: Math.trunc };

function rounding(way: Exclude<N.Rounding, "halfEven">): Definition {
  return define([NUMBER, maybe(constant(INTEGER))], (value, given) => {
    if (given?.value === null) return literal(null, value.type);
    const places = Number(given?.value ?? 0);
    if (Math.abs(places) > T.MAX_PRECISION) throw refusal(`Rounding to ${places} places`, "Use -38 to 38.");
    const name = `${way} ${places}`;
    if (!T.isFloat(value.type)) {
      const scale = scaleOf(value.type);
      const type = numberOf(Math.min(scale, Math.max(places, 0)));
      return hosted(name, [value], type, (digits: bigint) =>
        fitted({ digits: N.rescale({ digits, scale }, places, way), scale: places }, type),
      );
    }
    if (way === "halfUp")
      return hosted(name, [value], T.DOUBLE, (x: number) =>
        Number.isFinite(x) ? N.toDouble(roundFloat(x, places)) : x,
      );
    if (places === 0) return hosted(name, [value], T.DOUBLE, WHOLE_FLOAT[way]);
    throw refusal("FLOOR, CEIL or TRUNC of a FLOAT to some places", "Cast it to a NUMBER with more places first.");
  });
}

/** Outside its domain, such a function fails the query. */
function floating(name: string, arity: 1 | 2, run: (x: number, y: number) => number, isValid = run): Definition {
  return define(arity === 1 ? [FLOAT] : [FLOAT, FLOAT], (...args) =>
    hosted(name, args, T.DOUBLE, (...values: [number, number]) => {
      if (values.some(Number.isNaN) || !Number.isNaN(isValid(...values))) return run(...values);
      throw badValue(`${name}(${values.join(", ")}) is an invalid floating point operation. Guard it with IFF.`);
    }),
  );
}

const ifPositive = (...values: number[]) => (values.every((value) => value > 0) ? 1 : Number.NaN);
const power = floating("POWER", 2, Math.pow);

export const NUMBERS: Functions = {
  "+": additive("+"),
  "-": additive("-"),
  "*": numeric("*"),
  "/": numeric("/"),
  "%": numeric("%"),
  "unary -": internal(define([NUMBER], (value) => typed(value.type, sql`(- ${value})`))),
  positive: internal(define([NUMBER], (value) => value)),
  mod: numeric("%"),
  div0: define([NUMBER, NUMBER], (dividend, by) => orZero(dividend, by, () => sql`NULL`)),
  div0null: define([NUMBER, NUMBER], (dividend, by) => orZero(dividend, zeroIfNull(by), undocumented)),
  zeroifnull: define([NUMBER], zeroIfNull),
  nullifzero: define([NUMBER], (value) => typed(value.type, sql`nullif(${value}, 0)`)),
  abs: define([NUMBER], (value) => typed(value.type, sql`abs(${value})`)),
  sign: define([NUMBER], (value) =>
    T.isFloat(value.type)
      ? hosted("sign", [value], T.DOUBLE, Math.sign)
      : typed(WHOLE, sql`sign(${value})::${typeSql(WHOLE)}`),
  ),
  round: rounding("halfUp"),
  floor: rounding("floor"),
  ceil: rounding("ceiling"),
  trunc: rounding("down"),
  truncate: rounding("down"),
  sqrt: floating("SQRT", 1, Math.sqrt),
  square: floating("SQUARE", 1, (x) => x * x),
  exp: floating("EXP", 1, Math.exp),
  ln: floating("LN", 1, Math.log, ifPositive),
  log: floating(
    "LOG",
    2,
    (base, x) => Math.log(x) / Math.log(base),
    (base, x) => ifPositive(base, x, Math.abs(base - 1)),
  ),
  pow: power,
  power,
  sin: floating("SIN", 1, Math.sin),
  cos: floating("COS", 1, Math.cos),
  asin: floating("ASIN", 1, Math.asin),
  acos: floating("ACOS", 1, Math.acos),
  atan2: floating("ATAN2", 2, Math.atan2),
  radians: floating("RADIANS", 1, (degrees) => degrees * (Math.PI / 180)),
  pi: define([], () => literal(Math.PI, T.DOUBLE)),
};
