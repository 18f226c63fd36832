import { magnitude } from "@/lib/table/number-text";
import type { Value } from "@/lib/table/table";
import { floatDigits } from "../java/float-digits";
import { type DecimalType, INTEGER_BITS, type IntegerType, type Type } from "../types/type";

/** A number as Java's BigDecimal holds it: `digits` divided by ten to the `scale`. */
export interface Exact {
  digits: bigint;
  scale: number;
}

export type Rounding = "halfUp" | "halfEven" | "floor" | "ceiling" | "down";

export function powerOfTen(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i;

export function exactFromText(text: string): Exact | undefined {
  const [, sign, whole, fraction = "", exponent = 0] = NUMBER.exec(text) ?? [];
  if (sign === undefined) return undefined;
  return { digits: BigInt(`${sign}${whole}${fraction}`), scale: fraction.length - Number(exponent) };
}

/** A float counts as the digits that it prints as, so 2.675 is not 2.67499…. NaN and infinity have none. */
export function exactOf(value: Value, type: Type): Exact | undefined {
  if (type.kind === "float32" || type.kind === "float64") return exactOfFloat(value as number);
  return { digits: BigInt(value as number | bigint | boolean), scale: type.kind === "decimal" ? type.scale : 0 };
}

function exactOfFloat(value: number): Exact | undefined {
  if (!Number.isFinite(value)) return undefined;
  const { digits, exponent } = value === 0 ? { digits: 0n, exponent: 0 } : floatDigits(Math.abs(value), 64);
  return { digits: value < 0 ? -digits : digits, scale: -exponent };
}

export function divideRounding(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const [quotient, twiceLeft] = [dividend / divisor, 2n * magnitude(dividend % divisor)];
  if (twiceLeft === 0n) return quotient;
  const isNegative = dividend < 0n !== divisor < 0n;
  const isTie = twiceLeft === magnitude(divisor);
  const away = {
    halfUp: twiceLeft >= magnitude(divisor),
    halfEven: isTie ? quotient % 2n !== 0n : twiceLeft > magnitude(divisor),
    floor: isNegative,
    ceiling: !isNegative,
    down: false,
  }[rounding];
  return away ? quotient + (isNegative ? -1n : 1n) : quotient;
}

/** The digits of the number at another scale. */
export function rescale({ digits, scale }: Exact, to: number, rounding: Rounding = "halfUp"): bigint {
  return to >= scale ? digits * powerOfTen(to - scale) : divideRounding(digits, powerOfTen(scale - to), rounding);
}

/** A number that does not fit is NULL. */
export function toDecimal(exact: Exact | undefined, { precision, scale }: DecimalType): bigint | undefined {
  const digits = exact && rescale(exact, scale);
  return digits !== undefined && magnitude(digits) < powerOfTen(precision) ? digits : undefined;
}

export function toDouble({ digits, scale }: Exact): number {
  return Number(`${digits}e${-scale}`);
}

/** Keeps the low bits, as Java does. */
export function wrapInteger(value: bigint, { kind }: IntegerType): number | bigint {
  const wrapped = BigInt.asIntN(INTEGER_BITS[kind], value);
  return kind === "int64" ? wrapped : Number(wrapped);
}

export function fittingInteger(value: bigint, type: IntegerType): number | bigint | undefined {
  const wrapped = wrapInteger(value, type);
  return BigInt(wrapped) === value ? wrapped : undefined;
}

/** Java's cast of a double: towards zero, held within the range, and NaN is 0. */
export function saturate(value: number, bits: 32 | 64): bigint {
  const limit = 1n << BigInt(bits - 1);
  if (Number.isNaN(value)) return 0n;
  return value >= limit ? limit - 1n : value <= -limit ? -limit : BigInt(Math.trunc(value));
}
