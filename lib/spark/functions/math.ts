import { cast } from "../casts/cast";
import { badArgument, refusal } from "../errors";
import { onHost } from "../host/door";
import { cubeRoot } from "../java/cube-root";
import { hypot } from "../java/hypot";
import * as N from "../numbers/exact";
import { type Sql, sql } from "../sql";
import { type Typed, typed } from "../typed";
import { asDecimal } from "../types/coercion";
import * as T from "../types/type";
import { type Definition, define, drawing, type Functions, hosted, inSql, nullable, printed } from "./definition";
import { ANY, constant, INTEGER, maybe, NUMBER, oneOf, optional } from "./parameters";

const { DOUBLE, INT, BIGINT } = T;

/** What the series for exp gives at 1. Java's cosh uses that, where JavaScript's has a special case. */
const COMPUTED_E = Math.E + 2 * Number.EPSILON;

function roundedType(type: T.Type, places: number): T.Type {
  if (type.kind !== "decimal") return type;
  const whole = type.precision - type.scale + 1;
  const scale = Math.max(Math.min(type.scale, places), 0);
  return T.decimal(places < 0 ? Math.max(whole, 1 - places) : whole + scale, scale);
}

/** More places than any number has. It keeps a power of ten from growing without bound. */
const MOST_PLACES = 400;

function rounded(number: Typed, given: number | null, rounding: N.Rounding): Typed {
  const places = Math.max(-MOST_PLACES, Math.min(given ?? 0, MOST_PLACES));
  const type = roundedType(number.type, places);
  const run = (value: number | bigint) => {
    const exact = N.exactOf(value, number.type);
    if (!exact || given === null) return given === null ? null : value;
    const result = { digits: N.rescale(exact, places, rounding), scale: places };
    if (type.kind === "decimal") return N.toDecimal(result, type);
    if (T.isInteger(type)) return N.wrapInteger(N.rescale(result, 0), type);
    return type.kind === "float32" ? Math.fround(N.toDouble(result)) : N.toDouble(result);
  };
  return { ...onHost(`round ${rounding} ${given}`, [number], type, run), nullable: true };
}

const rounding = (mode: N.Rounding) =>
  define([NUMBER, optional(constant(INT), 0)], (number, places) => rounded(number, places.value, mode));

const ROUNDED = oneOf("a number", (type) => T.isNumeric(type) || type.kind === "string" || type.kind === "void");

function toWhole(mode: "floor" | "ceiling", shortName: string): Definition {
  const definition = define([ROUNDED, maybe(constant(INT))], (given, places) => {
    const number = T.isNumeric(given.type) ? given : cast(given, places ? T.decimal(38, 18) : DOUBLE);
    const type = number.type as T.IntegerType | T.FloatType | T.DecimalType;
    if (places) return rounded(cast(number, asDecimal(type)), places.value, mode);
    if (type.kind === "decimal") return type.scale === 0 ? number : rounded(number, 0, mode);
    const whole = T.isFloat(type)
      ? typed(DOUBLE, sql`${mode === "floor" ? sql`floor` : sql`ceil`}(${number})::DOUBLE`)
      : number;
    return { ...cast(whole, BIGINT), nullable: true };
  });
  return printed((args, name) => `${args.length > 1 ? name : shortName}(${args.join(", ")})`, definition);
}

const inCapitals = (definition: Definition) =>
  printed((args, name) => `${name.toUpperCase()}(${args.join(", ")})`, definition);

/** DuckDB fails outside a function's domain, where Java gives NaN. */
const ofOne = (run: (x: number) => number | undefined) => inCapitals(nullable(hosted([DOUBLE], DOUBLE, run)));
const native = (build: (x: Typed) => Sql) => nullable(inSql([DOUBLE], DOUBLE, build));
const positive = (x: Typed) => sql`CASE WHEN ${x} > 0 THEN ${x} END`;

function random(from: (draw: () => Sql) => Sql): Definition {
  return drawing([maybe(ANY)], (draw, seed) => {
    if (seed)
      throw refusal(
        "A random number with a seed",
        "Spark's depend on how rows are partitioned. Use hash() of a key, or no seed.",
      );
    return typed(DOUBLE, from(draw), false);
  });
}

const SHIFTED = oneOf<T.IntegerType, number | bigint>(
  "a whole number",
  (type) => type.kind === "int64" || ((T.isNumeric(type) || type.kind === "string" || type.kind === "void") && INT),
);

function shift(direction: "left" | "right" | "unsigned"): Definition {
  return hosted(
    [SHIFTED, INT],
    ({ type }) => type,
    (value, distance) => {
      const type = typeof value === "bigint" ? BIGINT : INT;
      const bits = T.INTEGER_BITS[type.kind];
      const [whole, by] = [
        direction === "unsigned" ? BigInt.asUintN(bits, BigInt(value)) : BigInt(value),
        BigInt(distance & (bits - 1)),
      ];
      return N.wrapInteger(direction === "left" ? whole << by : whole >> by, type);
    },
  );
}

function widthBucket(value: number, from: number, to: number, count: bigint): bigint | undefined {
  if (count <= 0n || Number.isNaN(value) || from === to || !Number.isFinite(from) || !Number.isFinite(to))
    return undefined;
  if (from < to ? value < from : value > from) return 0n;
  if (from < to ? value >= to : value <= to) return count + 1n;
  const before = (Number(count) * Math.abs(value - from)) / Math.abs(to - from);
  // As in Java, NaN becomes 0, too much becomes the largest long, and one more than that wraps around.
  const whole = Number.isNaN(before) ? 0n : before >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.trunc(before));
  return BigInt.asIntN(64, whole + 1n);
}

const power = hosted([DOUBLE, DOUBLE], DOUBLE, Math.pow);
const signum = ofOne(Math.sign);
const bitAt = define([INTEGER, INT], (number, place) =>
  onHost("bit_get", [number, place], T.TINYINT, (value: number | bigint, at: number) => {
    const bits = T.INTEGER_BITS[number.type.kind];
    if (at < 0 || at >= bits) throw badArgument(`The number has no bit ${at}. Use 0 to ${bits - 1}.`);
    return Number((BigInt(value) >> BigInt(at)) & 1n);
  }),
);

export const MATH: Functions = {
  round: rounding("halfUp"),
  bround: rounding("halfEven"),
  floor: toWhole("floor", "FLOOR"),
  ceil: toWhole("ceiling", "CEIL"),
  ceiling: toWhole("ceiling", "ceiling"),
  rint: native((x) => sql`round_even(${x}, 0)`),
  sign: printed("sign", signum),
  signum,
  sqrt: inCapitals(native((x) => sql`sqrt(CASE WHEN ${x} < 0 THEN 'nan'::DOUBLE ELSE ${x} END)`)),
  cbrt: ofOne(cubeRoot),
  exp: inCapitals(native((x) => sql`exp(${x})`)),
  expm1: ofOne(Math.expm1),
  ln: native((x) => sql`ln(${positive(x)})`),
  log: printed(
    (args) => (args.length > 1 ? `LOG(${args.join(", ")})` : `LOG(E(), ${args[0]})`),
    nullable(
      inSql([DOUBLE, maybe(DOUBLE)], DOUBLE, (first, x) =>
        x ? sql`(ln(${positive(x)}) / ln(${positive(first)}))` : sql`ln(${positive(first)})`,
      ),
    ),
  ),
  log10: inCapitals(native((x) => sql`log10(${positive(x)})`)),
  log2: inCapitals(native((x) => sql`(ln(${positive(x)}) / ln(2))`)),
  log1p: ofOne((x) => (x <= -1 ? undefined : Math.log1p(x))),
  pow: power,
  power: inCapitals(power),
  hypot: inCapitals(hosted([DOUBLE, DOUBLE], DOUBLE, hypot)),
  sin: ofOne(Math.sin),
  cos: ofOne(Math.cos),
  tan: ofOne(Math.tan),
  cot: ofOne((x) => 1 / Math.tan(x)),
  sec: ofOne((x) => 1 / Math.cos(x)),
  csc: ofOne((x) => 1 / Math.sin(x)),
  asin: ofOne(Math.asin),
  acos: ofOne(Math.acos),
  atan: ofOne(Math.atan),
  atan2: inCapitals(hosted([DOUBLE, DOUBLE], DOUBLE, (y, x) => Math.atan2(y + 0, x + 0))),
  sinh: ofOne(Math.sinh),
  cosh: ofOne((x) => (Math.abs(x) === 1 ? 0.5 * COMPUTED_E + 0.5 / COMPUTED_E : Math.cosh(x))),
  tanh: ofOne(Math.tanh),
  // Spark's own formulas, which lose digits that Math.asinh would keep.
  asinh: ofOne((x) => (x * x === Infinity ? Math.asinh(x) : Math.log(x + Math.sqrt(x * x + 1)))),
  acosh: ofOne((x) => (x * x === Infinity || x < 1 ? Math.acosh(x) : Math.log(x + Math.sqrt(x * x - 1)))),
  atanh: ofOne((x) => 0.5 * (Math.log1p(x) - Math.log1p(-x))),
  degrees: inCapitals(native((x) => sql`degrees(${x})`)),
  radians: inCapitals(native((x) => sql`radians(${x})`)),
  pi: inCapitals(inSql([], DOUBLE, () => sql`pi()`)),
  e: inCapitals(inSql([], DOUBLE, () => sql`exp(1)`)),
  factorial: nullable(inSql([INT], BIGINT, (n) => sql`factorial(CASE WHEN ${n} BETWEEN 0 AND 20 THEN ${n} END)`)),
  width_bucket: nullable(hosted([DOUBLE, DOUBLE, DOUBLE, BIGINT], BIGINT, widthBucket)),
  rand: random((draw) => draw()),
  random: printed(
    "rand",
    random((draw) => draw()),
  ),
  randn: random((draw) => sql`(sqrt(-2 * ln(1 - ${draw()})) * cos(2 * pi() * ${draw()}))`),
  shiftleft: shift("left"),
  shiftright: shift("right"),
  shiftrightunsigned: shift("unsigned"),
  bit_count: inSql(
    [oneOf("a whole number or a boolean", (type) => (T.isInteger(type) || type.kind === "bool") && BIGINT)],
    INT,
    (n) => sql`bit_count(${n})`,
  ),
  bit_get: bitAt,
  getbit: bitAt,
};
