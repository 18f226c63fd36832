import { spawnSync } from "node:child_process";

/** The machine's Python. The build needs it only for pip. */
export function findPython() {
  const candidates = process.env.PYTHON ? [process.env.PYTHON] : ["python3", "python"];
  const found = candidates.find((command) => spawnSync(command, ["-m", "pip", "--version"]).status === 0);
  if (!found) throw new Error("The build needs Python 3 with pip. Install it, or set PYTHON to its path.");
  return found;
}
