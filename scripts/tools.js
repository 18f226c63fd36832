import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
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
  if (status !== 0) throw new Error(`\`${[basename(command), ...words].join(" ")}\` failed. ${error?.message ?? ""}`);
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
