import type { Value } from "@/lib/table/table";
import { mismatch } from "../errors";
import { printType, type Type } from "../types/type";

/** A hash function, in which the hash so far is the seed for the next value. */
export interface Hasher<Hash> {
  int(value: number, seed: Hash): Hash;
  long(value: bigint, seed: Hash): Hash;
  bytes(value: Uint8Array, seed: Hash): Hash;
}

const scratch = new DataView(new ArrayBuffer(8));
const ENCODER = new TextEncoder();

/** Feeds a value to the hasher as Spark does. NULL leaves the hash as it is. */
export function hashValue<Hash>(hasher: Hasher<Hash>, value: Value | undefined, type: Type, seed: Hash): Hash {
  if (value === null || value === undefined) return seed;
  switch (type.kind) {
    case "string":
      return hasher.bytes(ENCODER.encode(value as string), seed);
    case "binary":
      return hasher.bytes(value as Uint8Array, seed);
    case "float32":
      scratch.setFloat32(0, (value as number) + 0);
      return hasher.int(Number.isNaN(value) ? 0x7fc00000 : scratch.getInt32(0), seed);
    case "float64":
      scratch.setFloat64(0, (value as number) + 0);
      return hasher.long(Number.isNaN(value) ? 0x7ff8000000000000n : scratch.getBigInt64(0), seed);
    case "decimal":
      return type.precision <= 18
        ? hasher.long(value as bigint, seed)
        : hasher.bytes(twosComplement(value as bigint), seed);
    case "array":
      return (value as Value[]).reduce<Hash>((hash, item) => hashValue(hasher, item, type.element, hash), seed);
    case "struct":
      return type.fields.reduce(
        (hash, field, index) => hashValue(hasher, (value as Value[])[index], field.type, hash),
        seed,
      );
    case "map":
    case "calendar":
      throw mismatch(`${printType(type)} cannot be hashed. Hash its parts.`);
    default:
      return typeof value === "bigint" ? hasher.long(value, seed) : hasher.int(Number(value), seed);
  }
}

/** In as few bytes as hold it, most significant first. */
export function twosComplement(value: bigint, atLeast = 1): Uint8Array {
  let length = atLeast;
  while (BigInt.asIntN(8 * length, value) !== value) length += 1;
  return Uint8Array.from({ length }, (_, at) => Number(BigInt.asUintN(8, value >> BigInt(8 * (length - 1 - at)))));
}
