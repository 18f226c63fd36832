import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";

/** Raising it makes every stored verdict lapse. */
const HASH_FORMAT = 1;

export function digest(content: Uint8Array): string {
  return bytesToHex(sha256(content));
}

export function hashOf(parts: readonly (string | null)[]): string {
  return digest(new TextEncoder().encode(JSON.stringify([HASH_FORMAT, ...parts])));
}
