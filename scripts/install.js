import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runNpm } from "./tools.js";

/** @typedef {{ packages: Record<string, { version?: string, optional?: boolean }> }} Lock */

/** Installs the locked packages, unless they are there already. It imports none of them, so a fresh clone can run it. */
export function installPackages() {
  // npm keeps its own record of what it last installed.
  const record = join(ROOT, "node_modules", ".package-lock.json");
  if (existsSync(record) && satisfies(readLock(record), readLock(join(ROOT, "package-lock.json")))) return;
  console.log("Installing packages");
  // `ci` would throw away the packages that are already right.
  const command = existsSync(record) ? ["install", "--no-save"] : ["ci"];
  runNpm([...command, "--include=dev", "--no-audit", "--no-fund"]);
}

/**
 * Optional packages are those of other systems, and may be absent.
 * @param {Lock} installed
 * @param {Lock} wanted
 */
export function satisfies(installed, wanted) {
  return Object.entries(wanted.packages).every(([path, { version, optional }]) => {
    const found = installed.packages[path];
    return path === "" || (found ? found.version === version : optional === true);
  });
}

/**
 * @param {string} path
 * @returns {Lock}
 */
function readLock(path) {
  return JSON.parse(readFileSync(path, "utf8"));
}
