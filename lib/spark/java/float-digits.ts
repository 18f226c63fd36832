// The digits that Java 17 prints for a float. They read back as the same number, but are not always the fewest that do:
// 2e23 is 1.9999999999999998E23. Casts to text and to decimal, and rounding, all start from them.

/** A number as `digits` times ten to the `exponent`. */
export interface Digits {
  digits: bigint;
  exponent: number;
}

const FORMATS = { 32: { precision: 24, least: -149 }, 64: { precision: 53, least: -1074 } };
const VIEW = new DataView(new ArrayBuffer(8));

const bitLength = (value: bigint) => value.toString(2).length;
const scaledBy = (fives: number, twos: number) => (5n ** BigInt(fives)) << BigInt(twos);

/** For a finite number above zero. */
export function floatDigits(value: number, bits: 32 | 64): Digits {
  VIEW.setFloat64(0, value);
  const raw = VIEW.getBigUint64(0);
  const stored = Number(raw >> 52n);
  const mantissa = BigInt.asUintN(52, raw) | (stored > 0 ? 1n << 52n : 0n);
  const power = Math.max(stored, 1) - 1076 + bitLength(mantissa);
  const precision = Math.min(FORMATS[bits].precision, power - FORMATS[bits].least + 1);
  if (Number.isInteger(value) && power < 63) return wholeDigits(BigInt(value), power - precision - 1);
  return generated(mantissa / (mantissa & -mantissa), power, precision);
}

/** A whole number keeps all the digits that might matter. */
function wholeDigits(whole: bigint, spareBits: number): Digits {
  const exponent = spareBits > 1 ? String(2n ** BigInt(spareBits)).length - 1 : 0;
  const unit = 10n ** BigInt(exponent);
  return { digits: (whole + unit / 2n) / unit, exponent };
}

/**
 * Steele and White's method: divides out one digit at a time, until the rest is within the margin of the number's
 * neighbours. `odd` is the mantissa without its trailing zeros, and `power` the place of its highest bit.
 */
function generated(odd: bigint, power: number, precision: number): Digits {
  const width = bitLength(odd);
  const place = Math.floor(
    (Number(odd) / 2 ** (width - 1) - 1.5) * 0.289529654 + 0.176091259 + power * 0.301029995663981,
  );
  const [restFives, unitFives] = [Math.max(0, -place), Math.max(0, place)];
  const restTwos = restFives + power - (width - 1);
  // Below a power of two the neighbour is half as far, and Java takes that margin for both sides.
  const marginTwos = restFives + power - precision - Number(width === 1);
  const common = Math.min(restTwos, unitFives, marginTwos);
  let rest = odd * scaledBy(restFives, restTwos - common);
  let margin = scaledBy(restFives, marginTwos - common);
  const unit = scaledBy(unitFives, unitFives - common);

  // Where the numbers start out small, Java holds them in an int or a long, which may then overflow.
  const bitsOfFives = (count: number) => (count === 0 ? 0 : bitLength(5n ** BigInt(count)));
  const needed =
    Math.max(width + restTwos + bitsOfFives(restFives), unitFives + 1 + bitsOfFives(unitFives + 1)) - common;
  const size = [32, 64].find((limit) => needed < limit);
  const held = (number: bigint) => (size ? BigInt.asIntN(size, number) : number);

  let [digits, count, isLow, isHigh] = [0n, 0, false, false];
  while (!isLow && !isHigh) {
    digits = 10n * digits + rest / unit;
    rest = 10n * (rest % unit);
    margin = held(10n * margin);
    isLow = margin <= 0n || rest < margin;
    isHigh = margin <= 0n || (size ? held(rest + margin) > 10n * unit : rest + margin >= 10n * unit);
    const isFirst = ++count === 1;
    const lead = isFirst && digits === 0n && !isHigh ? place - 1 : place;
    // With an exponent, there is always a second digit.
    if (isFirst && (lead < -3 || lead >= 8)) isLow = isHigh = false;
  }
  const beyondHalf = held(2n * rest - 10n * unit);
  const roundsUp = isHigh && (!isLow || beyondHalf > 0n || (beyondHalf === 0n && digits % 2n === 1n));
  return { digits: digits + BigInt(roundsUp), exponent: place - count + 1 };
}
