import { UserError } from "@/lib/problem/user-error";
import { mention } from "./text";

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const SHORT_INTEGER = /^-?\d{1,20}$/;
const NOT_FINITE = /^([+-]?)\.?(nan|inf|infinity)$/i;

/** More digits than any exact type has. It keeps 1e999999999 from being multiplied out. */
const TOO_MANY_DIGITS = 40;

export function parseInteger(text: string, bits: 8 | 16 | 32 | 64): bigint {
  const value = SHORT_INTEGER.test(text) ? BigInt(text) : scaled(text, 0);
  if (value === undefined) {
    throw new UserError(`${mention(text)} is not a whole number. Write one like 42, or change the column's type.`);
  }
  if (BigInt.asIntN(bits, value) !== value) {
    const wider = bits === 64 ? "Decimal(38, 0) or String" : "Int64";
    throw new UserError(`${mention(text)} does not fit in Int${bits}. Use ${wider}.`);
  }
  return value;
}

export function parseDecimal(text: string, { precision, scale }: { precision: number; scale: number }): bigint {
  if (!NUMBER.test(text)) throw notANumber(text);
  const value = scaled(text, scale);
  const name = `Decimal(${precision}, ${scale})`;
  if (value === undefined) {
    throw new UserError(`${mention(text)} has more decimal places than ${name} keeps. Round it, or raise the scale.`);
  }
  if (magnitude(value) >= 10n ** BigInt(precision)) {
    throw new UserError(`${mention(text)} does not fit in ${name}. Raise the precision.`);
  }
  return value;
}

export function printDecimal(unscaled: bigint, scale: number): string {
  const digits = String(magnitude(unscaled)).padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, point)}${scale ? "." : ""}${digits.slice(point)}`;
}

/** A fraction is rounded to the nearest float, as everywhere. A whole number is often an id, so it never is. */
export function parseFloating(text: string, bits: 32 | 64): number {
  if (!NUMBER.test(text)) {
    const [, sign, word] = NOT_FINITE.exec(text) ?? [];
    if (word === undefined) throw notANumber(text);
    return word.toLowerCase() === "nan" ? Number.NaN : Number(`${sign}Infinity`);
  }
  const value = bits === 32 ? Math.fround(Number(text)) : Number(text);
  if (!Number.isFinite(value) || (value === 0 && /^[^e]*[1-9]/i.test(text))) {
    const remedy = bits === 32 ? "Use Float64." : "Write a number within it, 0 or .inf.";
    throw new UserError(`${mention(text)} is outside the range of Float${bits}. ${remedy}`);
  }
  if (/^[+-]?\d{8,}$/.test(text) && BigInt(text) !== BigInt(value)) {
    const nearest = printFloating(value, bits);
    if (BigInt(text) !== scaled(nearest, 0)) {
      throw new UserError(`Float${bits} cannot keep every digit of ${mention(text)}. Use Int64, or write ${nearest}.`);
    }
  }
  return value;
}

/** The shortest text that reads back as the same float. */
export function printFloating(value: number, bits: 32 | 64): string {
  if (Object.is(value, -0)) return "-0";
  for (let digits = 1; bits === 32 && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

/** The number times ten to the `scale`, if that is whole. */
export function scaled(text: string, scale: number): bigint | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = `${whole}${fraction}`.replace(/^0+/, "");
  const shift = Number(exponent) + scale - fraction.length;
  if (digits === "") return 0n;
  if (shift >= 0) return BigInt(sign + digits + "0".repeat(Math.min(shift, TOO_MANY_DIGITS)));
  return /[1-9]/.test(digits.slice(shift)) ? undefined : BigInt(sign + digits.slice(0, shift));
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function notANumber(text: string): UserError {
  return new UserError(`${mention(text)} is not a number. Write one like 12.5, or change the column's type.`);
}
