import type { Hasher } from "./hash-value";

const [P1, P2, P3, P4, P5] = [
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
];

const low = (value: bigint) => BigInt.asUintN(64, value);
const rotate = (value: bigint, by: bigint) => low(value << by) | (low(value) >> (64n - by));
const round = (lane: bigint, word: bigint) => low(rotate(lane + word * P2, 31n) * P1);

function bytes(data: Uint8Array, seed: bigint): bigint {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  let [hash, at] = [seed + P5, 0];
  if (data.length >= 32) {
    let lanes = [seed + P1 + P2, seed + P2, seed, seed - P1];
    for (; at + 32 <= data.length; at += 32)
      lanes = lanes.map((lane, index) => round(lane, view.getBigUint64(at + 8 * index, true)));
    hash = [1n, 7n, 12n, 18n].reduce((sum, by, index) => sum + rotate(lanes[index] ?? 0n, by), 0n);
    for (const lane of lanes) hash = low((hash ^ round(0n, lane)) * P1 + P4);
  }
  hash += BigInt(data.length);
  for (; at + 8 <= data.length; at += 8) hash = rotate(hash ^ round(0n, view.getBigUint64(at, true)), 27n) * P1 + P4;
  for (; at + 4 <= data.length; at += 4) hash = rotate(hash ^ (BigInt(view.getUint32(at, true)) * P1), 23n) * P2 + P3;
  for (; at < data.length; at += 1) hash = rotate(hash ^ (BigInt(view.getUint8(at)) * P5), 11n) * P1;
  const fold = (value: bigint, by: bigint) => low(value) ^ (low(value) >> by);
  return BigInt.asIntN(64, fold(fold(fold(hash, 33n) * P2, 29n) * P3, 32n));
}

export const XXHASH64: Hasher<bigint> = {
  int: (value, seed) => bytes(new Uint8Array(Int32Array.of(value).buffer), seed),
  long: (value, seed) => bytes(new Uint8Array(BigInt64Array.of(value).buffer), seed),
  bytes,
};
