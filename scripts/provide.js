import { installDebiansChromium } from "./chromium.js";
import { providePostgres } from "./postgres.js";
import { runPythonTool } from "./python-tools.js";
import { messageOf } from "./tools.js";

// Installs what the named checks need, while the packages are installed and built. Each check still sees to its own
// needs, so this only saves time, and a failure is left for the check to report.

/** @type {Record<string, () => unknown>} */
const NEEDS = {
  lint: () => runPythonTool("ruff", ["--version"]),
  conformance: providePostgres,
  browser: installDebiansChromium,
};

for (const check of process.argv.slice(2)) {
  try {
    await NEEDS[check]?.();
  } catch (error) {
    console.error(messageOf(error));
  }
}
