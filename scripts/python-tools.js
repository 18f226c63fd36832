import { join } from "node:path";
import { findPython } from "./python.js";
import { ROOT, run } from "./tools.js";
import { cachedVenv } from "./venv.js";

/** The runtime's own packages come too, so that mypy checks our calls to them. */
const REQUIREMENTS = ["scripts/python-tools.txt", "scripts/runtime/requirements.txt"];

/**
 * Runs a pinned tool from a virtual environment in the cache.
 * @param {"ruff" | "mypy"} tool
 * @param {string[]} words
 */
export async function runPythonTool(tool, words) {
  const python = await cachedVenv({
    name: "python-tools",
    requirements: REQUIREMENTS.map((file) => join(ROOT, file)),
    pipOptions: ["--no-deps"],
    begin: () => {
      console.log("Installing ruff and mypy");
      return findPython();
    },
    failure: () => new Error("The checks need Python 3.11 or later with venv (Debian: python3-venv)."),
  });
  run(python, ["-m", tool, ...words]);
}
