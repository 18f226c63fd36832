import { spawnSync } from "node:child_process";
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
  const env = { ...process.env, ...NO_TELEMETRY, ...settings };
  const { status, error } = spawnSync(command, words, { cwd: ROOT, env, stdio: "inherit" });
  const line = [command, ...words].map((word) => (isAbsolute(word) ? basename(word) : word)).join(" ");
  if (status !== 0) throw new Error(`\`${line}\` failed${error ? `: ${error.message}` : "."}`);
}

/**
 * Runs the command of an installed package. It needs no shell, and so works on Windows too.
 * @param {string} name
 * @param {string[]} words
 * @param {Record<string, string>} [settings]
 */
export function runTool(name, words, settings) {
  const folder = join(ROOT, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const [script] = typeof bin === "string" ? [bin] : Object.values(bin);
  run(process.execPath, [join(folder, script), ...words], settings);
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
