import type { Hasher } from "./hash-value";

// Spark's Murmur3. It differs from the standard one, and so from libraries, in mixing each last byte as a whole word.

function rotate(value: number, by: number): number {
  return (value << by) | (value >>> (32 - by));
}

function mix(hash: number, word: number): number {
  const scrambled = Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotate(hash ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

function finish(hash: number, length: number): number {
  const fold = (value: number, by: number) => value ^ (value >>> by);
  return fold(Math.imul(fold(Math.imul(fold(hash ^ length, 16), 0x85ebca6b), 13), 0xc2b2ae35), 16);
}

export const MURMUR3: Hasher<number> = {
  int: (value, seed) => finish(mix(seed, value), 4),
  long: (value, seed) => finish(mix(mix(seed, Number(BigInt.asIntN(32, value))), Number(value >> 32n)), 8),
  bytes(bytes, seed) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let [hash, at] = [seed, 0];
    for (; at + 4 <= bytes.length; at += 4) hash = mix(hash, view.getInt32(at, true));
    for (; at < bytes.length; at += 1) hash = mix(hash, view.getInt8(at));
    return finish(hash, bytes.length);
  },
};
