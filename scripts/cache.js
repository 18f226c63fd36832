import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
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

/**
 * A folder that `make` fills unless it has the file `proof` already. It gets its name only when it is whole, so a run
 * that is cut short, or two at once, leave no half of one.
 * @param {string} folder
 * @param {string} key
 * @param {string} proof
 * @param {(partial: string, place: string) => unknown} make
 */
export async function cachedFolder(folder, key, proof, make) {
  const place = join(cacheFolder(folder), key);
  if (existsSync(join(place, proof))) return place;
  const partial = mkdtempSync(`${place}.partial-`);
  try {
    await make(partial, place);
    if (!existsSync(join(place, proof))) {
      rmSync(place, { recursive: true, force: true });
      renameSync(partial, place);
    }
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return place;
}
