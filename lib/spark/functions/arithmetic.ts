import { cast, unwrapped, wrapSql } from "../casts/cast";
import { mismatch } from "../errors";
import { onHost } from "../host/door";
import * as N from "../numbers/exact";
import { type Sql, sql, typeSql, word } from "../sql";
import { type Typed, typed } from "../typed";
import { asDecimal, widerWithoutText } from "../types/coercion";
import * as T from "../types/type";
import { define, type Functions, internal, nullable, printed } from "./definition";
import { ANY, INTEGER, oneOf } from "./parameters";
import { movedName, timeArithmetic } from "./time-arithmetic";

type Operator = "+" | "-" | "*" | "/" | "%";

export const infix = ([left, right]: string[], name: string) => `(${left} ${name} ${right})`;

/** Beside a decimal, a whole number that is written out has only as many digits as it needs. */
export function narrowed(operand: Typed, other: Typed): Typed {
  const isComputed = "name" in operand && operand.name !== String(operand.value);
  if (
    isComputed ||
    other.type.kind !== "decimal" ||
    !T.isInteger(operand.type) ||
    operand.value == null ||
    operand.type.kind === "int8"
  )
    return operand;
  return cast(operand, T.decimal(String(operand.value).replace("-", "").length, 0));
}

/** Both as one type of number, except that decimals each keep their own digits. */
function asNumbers(name: string, left: Typed, right: Typed): [Typed, Typed] {
  const read = (operand: Typed, other: Typed) => {
    if (operand.type.kind === "void") return cast(operand, T.isNumeric(other.type) ? other.type : T.DOUBLE);
    return operand.type.kind === "string" ? cast(operand, T.DOUBLE) : narrowed(operand, other);
  };
  const [a, b] = [read(left, right), read(right, left)];
  const type = widerWithoutText(a.type, b.type);
  if (!type || !T.isNumeric(type)) {
    const remedy = [a, b].some((operand) => operand.type.kind === "timestamp")
      ? "Use an interval, as in INTERVAL 1 DAY."
      : "Cast them to numbers.";
    throw mismatch(`${name} cannot take ${T.printType(left.type)} and ${T.printType(right.type)}. ${remedy}`);
  }
  // A division takes each operand straight to double, so an integer beside a float keeps its digits.
  const bring = (operand: Typed) =>
    cast(operand, type.kind === "decimal" ? asDecimal(operand.type as T.DecimalType) : name === "/" ? T.DOUBLE : type);
  return [bring(a), bring(b)];
}

/** The digits that the exact result needs. */
function exactDigits(operator: Operator, a: T.DecimalType, b: T.DecimalType): { whole: number; scale: number } {
  const [wholeA, wholeB, scale] = [a.precision - a.scale, b.precision - b.scale, Math.max(a.scale, b.scale)];
  if (operator === "*") return { whole: wholeA + wholeB + 1, scale: a.scale + b.scale };
  if (operator === "/") return { whole: wholeA + b.scale, scale: Math.max(6, a.scale + b.precision + 1) };
  return { whole: operator === "%" ? Math.min(wholeA, wholeB) : Math.max(wholeA, wholeB) + 1, scale };
}

/** Past 38 digits, Spark gives up digits after the point, but keeps six of them. */
function decimalResult({ whole, scale }: { whole: number; scale: number }): T.DecimalType {
  const room = Math.max(T.MAX_PRECISION - whole, Math.min(scale, 6));
  return T.decimal(whole + scale, Math.min(scale, room));
}

function decimalArithmetic(operator: Operator, a: Typed<T.DecimalType>, b: Typed<T.DecimalType>): Typed {
  const digits = exactDigits(operator, a.type, b.type);
  const type = decimalResult(digits);
  if (digits.whole + digits.scale <= T.MAX_PRECISION && operator !== "/" && operator !== "%") {
    const wide = operator === "*" ? T.decimal(T.MAX_PRECISION, a.type.scale) : type;
    return typed(type, sql`(${a}::${typeSql(wide)} ${word(operator)} ${b})::${typeSql(type)}`);
  }
  const [scaleA, scaleB] = [a.type.scale, b.type.scale];
  const scale = Math.max(scaleA, scaleB);
  const run = (first: bigint, second: bigint) => {
    const [x, y] = [first * N.powerOfTen(scale - scaleA), second * N.powerOfTen(scale - scaleB)];
    if (operator === "*") return N.toDecimal({ digits: x * y, scale: 2 * scale }, type);
    if (operator === "+" || operator === "-")
      return N.toDecimal({ digits: operator === "+" ? x + y : x - y, scale }, type);
    if (y === 0n) return undefined;
    if (operator === "%") return N.toDecimal({ digits: x % y, scale }, type);
    return N.toDecimal(
      { digits: N.divideRounding(x * N.powerOfTen(type.scale), y, "halfUp"), scale: type.scale },
      type,
    );
  };
  return { ...onHost(operator, [a, b], type, run), nullable: true };
}

/** The sum on the way keeps every digit, which an addition of Spark's would not. */
function decimalPmod(a: Typed, b: Typed, type: T.DecimalType): Typed {
  const run = (first: bigint, second: bigint) => {
    const [dividend, divisor] = [N.exactOf(first, a.type) as N.Exact, N.exactOf(second, b.type) as N.Exact];
    const scale = Math.max(dividend.scale, divisor.scale);
    const [x, y] = [N.rescale(dividend, scale), N.rescale(divisor, scale)];
    return y === 0n ? undefined : N.toDecimal({ digits: x % y < 0n ? ((x % y) + y) % y : x % y, scale }, type);
  };
  return { ...onHost("pmod", [a, b], type, run), nullable: true };
}

/** An integer that overflows wraps around, or under `orNull` is NULL. Division by zero is NULL. */
export function arithmetic(operator: Operator, left: Typed, right: Typed, orNull = false): Typed {
  if ([left, right].some(({ type }) => T.isTime(type) || T.isInterval(type))) {
    const result = operator !== "%" && timeArithmetic(operator, left, right, orNull);
    if (result) return result;
  }
  const [a, b] = asNumbers(
    operator,
    operator === "/" && left.type.kind === "void" ? cast(left, T.DOUBLE) : left,
    right,
  );
  const { type } = a;
  if (type.kind === "decimal") return decimalArithmetic(operator, { ...a, type }, b as Typed<T.DecimalType>);
  if (operator === "/") return typed(T.DOUBLE, sql`((${a})::DOUBLE / nullif((${b})::DOUBLE, 0))`);
  const wide = type.kind === "int64" ? sql`${a}::HUGEINT` : T.isInteger(type) ? sql`${a}::BIGINT` : a.sql;
  if (operator === "%") return typed(type, sql`(${wide} % nullif(${b}, 0))::${typeSql(type)}`);
  const soFar = operator === "*" || orNull ? undefined : unwrapped(a);
  const result = sql`(${soFar ? sql`${soFar}::HUGEINT` : wide} ${word(operator)} ${b})`;
  const text = !T.isInteger(type)
    ? result
    : orNull
      ? sql`TRY_CAST(${result} AS ${typeSql(type)})`
      : wrapSql(result, type);
  return typed(type, text, a.nullable || b.nullable || orNull);
}

const SIGNED = oneOf("a number or an interval", (type) =>
  type.kind === "string" || type.kind === "void"
    ? T.DOUBLE
    : T.isNumeric(type) || type.kind === "duration" || type.kind === "months",
);

function withSign(apply: (value: Sql) => Sql) {
  return define([SIGNED], ({ type, sql: value }) => ({
    type,
    sql: T.isInteger(type) ? wrapSql(apply(sql`${value}::HUGEINT`), type) : apply(value),
  }));
}

/** A NULL takes the type of the other side. */
const BITS = oneOf("a whole number", (type) => type.kind === "void" || T.isInteger(type));

function bitwise(combine: (a: Typed, b: Typed) => Sql) {
  return printed(
    infix,
    define([BITS, BITS], (left, right) => {
      const isUntyped = left.type.kind === "void" && right.type.kind === "void";
      const [a, b] = asNumbers("A bitwise operator", isUntyped ? cast(left, T.INT) : left, right);
      return { type: a.type, sql: sql`${combine(a, b)}::${typeSql(a.type)}` };
    }),
  );
}

const operator = (symbol: Operator) =>
  printed(
    infix,
    define([ANY, ANY], (a, b) => ({ ...arithmetic(symbol, a, b), name: movedName(symbol, a, b) })),
  );
const tried = (symbol: Operator) => nullable(define([ANY, ANY], (a, b) => arithmetic(symbol, a, b, true)));
const negative = withSign((value) => sql`(- ${value})`);

export const ARITHMETIC: Functions = {
  "+": operator("+"),
  "-": operator("-"),
  "*": operator("*"),
  "/": operator("/"),
  "%": operator("%"),
  "&": bitwise((a, b) => sql`(${a} & ${b})`),
  "|": bitwise((a, b) => sql`(${a} | ${b})`),
  "^": bitwise((a, b) => sql`xor(${a}, ${b})`),
  "~": printed(
    ([value]) => `~${value}`,
    define([INTEGER], (value) => ({ type: value.type, sql: sql`(~ ${value})` })),
  ),
  "unary -": internal(printed(([value]) => `(- ${value})`, negative)),
  negative,
  positive: printed(
    ([value]) => `(+ ${value})`,
    withSign((value) => value),
  ),
  abs: withSign((value) => sql`abs(${value})`),
  mod: define([ANY, ANY], (a, b) => arithmetic("%", a, b)),
  try_add: tried("+"),
  try_subtract: tried("-"),
  try_multiply: tried("*"),
  try_divide: tried("/"),
  div: printed(
    infix,
    define([ANY, ANY], (left, right) => {
      const areIntervals =
        left.type.kind === right.type.kind && (left.type.kind === "duration" || left.type.kind === "months");
      const [a, b] = areIntervals ? [left, right] : asNumbers("div", left, right);
      if (T.isFloat(a.type))
        throw mismatch("div takes whole numbers or decimals. Cast its operands, or use floor(a / b).");
      if (a.type.kind !== "decimal") return typed(T.BIGINT, wrapSql(sql`(${a}::HUGEINT // nullif(${b}, 0))`, T.BIGINT));
      const [scaleA, scaleB] = [a.type.scale, (b.type as T.DecimalType).scale];
      const run = (x: bigint, y: bigint) =>
        y === 0n ? undefined : N.wrapInteger((x * N.powerOfTen(scaleB)) / (y * N.powerOfTen(scaleA)), T.BIGINT);
      return { ...onHost("div", [a, b], T.BIGINT, run), nullable: true };
    }),
  ),
  pmod: define([ANY, ANY], (left, right) => {
    const remainder = arithmetic("%", left, right);
    const { type } = remainder;
    if (type.kind === "decimal") return decimalPmod(...asNumbers("%", left, right), type);
    // Java adds a tinyint or a smallint as an int.
    const wide = type.kind === "int8" || type.kind === "int16" ? cast(remainder, T.INT) : remainder;
    const again = cast(arithmetic("%", arithmetic("+", wide, right), right), type);
    return typed(type, sql`CASE WHEN ${remainder} < 0 THEN ${again} ELSE ${remainder} END`);
  }),
};
