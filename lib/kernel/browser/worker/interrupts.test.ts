import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { nodeAssets } from "../../node";
import { startInterpreter } from "../../python/interpreter";

const assets = nodeAssets(fileURLToPath(new URL("../../../../dist/runtime", import.meta.url)));
const { pyodide } = await startInterpreter({ assets, environment: {}, answer: () => "", print() {}, onPackage() {} });
const SIGNAL = "import signal; signal.raise_signal(signal.SIGINT)";
pyodide.FS.writeFile("/tmp/signals_as_it_loads.py", SIGNAL);
pyodide.FS.writeFile("/tmp/signals_when_called.py", `def call(): ${SIGNAL}`);
pyodide.runPython("import sys; sys.path.append('/tmp'); from viewproof import interrupts; interrupts.listen()");

test.each([
  ["raised in the project's code", "/project/a.py", SIGNAL, true],
  ["raised in a library that the project calls", "/project/a.py", "import signals_when_called as s; s.call()", true],
  ["held back while a library is imported", "/project/a.py", "import signals_as_it_loads", false],
  ["held back where none of the project's code is running", "/lib/own.py", SIGNAL, false],
])("an interrupt is %s", (_, filename, code, isRaised) => {
  const run = () => pyodide.runPython(code, { filename });
  if (isRaised) expect(run).toThrow("KeyboardInterrupt");
  else run();
  expect(pyodide.runPython("interrupts.take_raised()")).toBe(isRaised);
});
