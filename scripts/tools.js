import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const NO_TELEMETRY = { NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1" };

/**
 * Runs a command in the checkout, showing its output, and throws if it fails.
 * @param {string} command
 * @param {string[]} words
 * @param {Record<string, string>} [settings] more environment variables
 */
export function run(command, words, settings = {}) {
  const { status, error } = spawnSync(command, words, inCheckout(settings));
  if (status !== 0) throw failure([command, ...words], error);
}

/**
 * As `run`, for a Node script, while this process gets on with other work.
 * @param {string} script
 * @param {string[]} words
 */
export async function runBeside(script, words) {
  const [status] = await once(spawn(process.execPath, [script, ...words], inCheckout()), "exit");
  if (status !== 0) throw failure([script, ...words]);
}

/** @param {Record<string, string>} [settings] */
function inCheckout(settings) {
  return /** @type {const} */ ({ cwd: ROOT, env: { ...process.env, ...NO_TELEMETRY, ...settings }, stdio: "inherit" });
}

/**
 * @param {string[]} words
 * @param {Error} [cause]
 */
function failure(words, cause) {
  const line = words.map((word) => (isAbsolute(word) ? basename(word) : word)).join(" ");
  return new Error(`\`${line}\` failed${cause ? `: ${cause.message}` : "."}`);
}

/**
 * Runs the command of an installed package. It needs no shell, and so works on Windows too.
 * @param {string} name
 * @param {string[]} words
 * @param {Record<string, string>} [settings]
 */
export function runTool(name, words, settings) {
  run(process.execPath, [scriptOf(name), ...words], settings);
}

/** @param {string} name of an installed package that has a command */
export function scriptOf(name) {
  const folder = join(ROOT, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const [script] = typeof bin === "string" ? [bin] : Object.values(bin);
  return join(folder, script);
}

/**
 * Runs the npm that started this script, if one did.
 * @param {string[]} words
 */
export function runNpm(words) {
  const npm = process.env.npm_execpath;
  if (npm?.endsWith("npm-cli.js")) run(process.execPath, [npm, ...words]);
  else run("npm", words);
}

/**
 * Builds the named parts, or all, where their inputs have changed.
 * @param {string[]} parts
 */
export function build(...parts) {
  runTool("tsx", ["scripts/build.ts", ...parts]);
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
