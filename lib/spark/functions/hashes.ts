import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import crc32 from "crc-32";
import type { Value } from "@/lib/table/table";
import { hexOf } from "../casts/to-text";
import { type Hasher, hashValue } from "../hashes/hash-value";
import { MURMUR3 } from "../hashes/murmur3";
import { XXHASH64 } from "../hashes/xxhash64";
import { onHostWithNulls } from "../host/door";
import { sql } from "../sql";
import { BIGINT, BINARY, holds, INT, STRING, structOf, type Type } from "../types/type";
import { type Definition, define, type Functions, hosted, inSql, nullable } from "./definition";
import { many, oneOf } from "./parameters";

const HASHABLE = oneOf("a value with no map in it", (type) => !holds(type, ({ kind }) => kind === "map"));

function hashing<Hash extends Value>(hasher: Hasher<Hash>, seed: Hash, type: Type): Definition {
  const definition = define([many(HASHABLE)], (args) => {
    const row = structOf(args);
    return onHostWithNulls("hash", args, type, (...values: Value[]) => hashValue(hasher, values, row, seed));
  });
  return nullable(definition, false);
}

const SHA2 = new Map<number, (bytes: Uint8Array) => Uint8Array>([
  [0, sha256],
  [224, sha224],
  [256, sha256],
  [384, sha384],
  [512, sha512],
]);
const sha1 = inSql([BINARY], STRING, (bytes) => sql`sha1(${bytes})`);

export const HASHES: Functions = {
  hash: hashing(MURMUR3, 42, INT),
  xxhash64: hashing(XXHASH64, 42n, BIGINT),
  md5: inSql([BINARY], STRING, (bytes) => sql`md5(${bytes})`),
  sha: sha1,
  sha1,
  sha2: nullable(
    hosted([BINARY, INT], STRING, (bytes, bits) => {
      const digest = SHA2.get(bits)?.(bytes);
      return digest && hexOf(digest);
    }),
  ),
  crc32: hosted([BINARY], BIGINT, (bytes) => BigInt(crc32.buf(bytes) >>> 0)),
};
