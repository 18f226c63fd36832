const BITS = new DataView(new ArrayBuffer(8));

const SMALLEST_NORMAL = 2 ** -1022;
/** Added to a third of a float's high word, this gives about that of its cube root. */
const BIAS = 715_094_163;

function highWord(value: number): number {
  BITS.setFloat64(0, value);
  return BITS.getUint32(0);
}

function fromHighWord(word: number): number {
  BITS.setBigUint64(0, BigInt(word) << 32n);
  return BITS.getFloat64(0);
}

/** By the steps that Java takes, since C's and JavaScript's differ from it in the last digit: a guess, and two corrections. */
export function cubeRoot(value: number): number {
  const size = Math.abs(value);
  if (size === 0 || !Number.isFinite(size)) return value;
  if (size < SMALLEST_NORMAL) return cubeRoot(value * 2 ** 54) / 2 ** 18;
  const guess = fromHighWord(Math.floor(highWord(size) / 3) + BIAS);
  const shifted = 19 / 35 + ((guess * guess) / size) * guess;
  const closer = guess * (5 / 14 + 45 / 28 / (shifted + 99 / 70 - 864 / 1225 / shifted));
  const root = fromHighWord(highWord(closer) + 1);
  const quotient = size / (root * root);
  return Math.sign(value) * (root + root * ((quotient - root) / (root + root + quotient)));
}
