import { provideChromium } from "./chromium.js";
import { installPackages } from "./install.js";
import { providePostgres } from "./postgres.js";
import { runPythonTool } from "./python-tools.js";
import { build, messageOf, runBeside, runTool } from "./tools.js";

/** @typedef {Record<string, (() => unknown)[]>} Stages */

/** @type {Stages} */
const SET_UP = { install: [installPackages], build: [build] };

/**
 * Quickest first. Every step runs even if another has failed, so that one run shows all that is wrong.
 * @type {Stages}
 */
const CHECKS = {
  lint: [
    () => runTool("@biomejs/biome", ["ci", "--error-on-warnings", "--colors=off", "."]),
    () => runPythonTool("ruff", ["check", "--output-format=concise", "."]),
    () => runPythonTool("ruff", ["format", "--check", "--output-format=concise", "."]),
  ],
  types: [() => runTool("typescript", []), () => runPythonTool("mypy", [])],
  schema: [() => runTool("tsx", ["scripts/check-schema.ts"])],
  unit: [() => runTool("vitest", ["run", "--project", "unit"])],
  conformance: [providePostgres, () => runTool("vitest", ["run", "--project", "e2e"])],
  browser: [() => provideChromium().then(() => runTool("@playwright/test", ["test"]))],
};

/** @type {string[]} */
const summary = [];

/** @param {[string, (() => unknown)[]]} stage */
async function passes([name, steps]) {
  console.log(`\n== ${name}`);
  const start = performance.now();
  let passed = true;
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      console.error(messageOf(error));
      passed = false;
    }
  }
  const seconds = `${Math.round((performance.now() - start) / 1000)} s`;
  summary.push(`${name.padEnd(12)}${(passed ? "ok" : "FAILED").padEnd(7)}${seconds.padStart(6)}`);
  return passed;
}

/** @param {string[]} wanted */
async function allPass(wanted) {
  const providing = runBeside("scripts/provide.js", wanted).catch(() => {});
  for (const stage of Object.entries(SET_UP)) if (!(await passes(stage))) return false;
  await providing;
  const results = [];
  for (const stage of Object.entries(CHECKS)) if (wanted.includes(stage[0])) results.push(await passes(stage));
  return results.every(Boolean);
}

const names = Object.keys(CHECKS);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : names;
const unknown = wanted.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`There is no stage "${unknown}". The stages are: ${names.join(", ")}.`);
  process.exit(2);
}
process.exitCode = (await allPass(wanted)) ? 0 : 1;
console.log(`\n${summary.join("\n")}`);
