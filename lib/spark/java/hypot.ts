const VIEW = new DataView(new ArrayBuffer(8));

/** The number's first 21 bits, whose products are exact. */
function upperPart(value: number): number {
  VIEW.setFloat64(0, value);
  VIEW.setUint32(4, 0);
  return VIEW.getFloat64(0);
}

/** By the steps that Java takes, since JavaScript's differs in the last digit. */
export function hypot(x: number, y: number): number {
  const [large, small] = [Math.max(Math.abs(x), Math.abs(y)), Math.min(Math.abs(x), Math.abs(y))];
  if (!Number.isFinite(large) || large >= small * 2 ** 61) return Math.hypot(x, y);
  const scale = large > 2 ** 400 ? 2 ** 600 : small < 2 ** -400 ? 2 ** -700 : 1;
  const [a, b] = [large / scale, small / scale];
  const gap = a - b;
  if (gap > b) {
    const upper = upperPart(a);
    return scale * Math.sqrt(upper * upper + (b * b + (a - upper) * (a + upper)));
  }
  const [upperA, upperB] = [upperPart(2 * a), upperPart(b)];
  return scale * Math.sqrt(upperA * upperB + (gap * gap + (upperA * (b - upperB) + (2 * a - upperA) * b)));
}
