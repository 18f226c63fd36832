import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/**
 * A folder of downloads and slow build products that outlives the checkout.
 * @param {string} name
 */
export function cacheFolder(name) {
  const home = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const folder = join(process.env.VIEWPROOF_CACHE || join(home, "viewproof"), name);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** @param {...(string | Uint8Array)} parts */
export function sha256(...parts) {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
}

/**
 * Writes through a rename, so that an interrupted or concurrent build never leaves half a file.
 * @param {string} path
 * @param {Uint8Array} bytes
 */
export function writeWhole(path, bytes) {
  const partial = `${path}.${process.pid}.partial`;
  writeFileSync(partial, bytes);
  renameSync(partial, path);
}

/**
 * The product of `make`, which runs only the first time that a key is seen.
 * @param {string} folder
 * @param {string} key
 * @param {() => Promise<Uint8Array>} make
 * @returns {Promise<Uint8Array>}
 */
export async function cached(folder, key, make) {
  const path = join(cacheFolder(folder), key);
  if (!existsSync(path)) writeWhole(path, await make());
  return readFileSync(path);
}
