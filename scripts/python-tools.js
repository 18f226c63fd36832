import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, sha256 } from "./cache.js";
import { findPython } from "./python.js";
import { messageOf, ROOT, run } from "./tools.js";

/** The runtime's own packages come too, so that mypy checks our calls to them. */
const REQUIREMENTS = ["scripts/python-tools.txt", "scripts/runtime/requirements.txt"];

/**
 * Runs a pinned tool from a virtual environment in the cache, which is made on first use.
 * @param {"ruff" | "mypy"} tool
 * @param {string[]} words
 */
export function runPythonTool(tool, words) {
  const key = sha256(...REQUIREMENTS.map((file) => readFileSync(join(ROOT, file))));
  const venv = join(cacheFolder("python-tools"), key.slice(0, 16));
  const python = join(venv, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const finished = join(venv, "finished");
  // The interpreter is a link, which breaks when the machine's Python moves.
  if (!existsSync(finished) || !existsSync(python)) {
    createVenv(venv, python);
    writeFileSync(finished, "");
  }
  run(python, ["-m", tool, ...words]);
}

/**
 * @param {string} venv
 * @param {string} python
 */
function createVenv(venv, python) {
  console.log("Installing ruff and mypy");
  try {
    run(findPython(), ["-m", "venv", "--clear", venv]);
    // One at a time, since pip wants hashes for every package or for none.
    for (const file of REQUIREMENTS) {
      run(python, ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps", "-r", file]);
    }
  } catch (cause) {
    throw new Error(`${messageOf(cause)}\nThe checks need Python 3.11 or later with venv (Debian: python3-venv).`, {
      cause,
    });
  }
}
