import { fileURLToPath } from "node:url";
import type { Page } from "@playwright/test";
import { build } from "esbuild";
import type { KernelClient, KernelState } from "@/lib/kernel/browser/client";
import { test as base } from "../fixtures";
import { type Front, startFront } from "./front";

declare const kernel: KernelClient;
declare const states: KernelState[];

const CLIENT = `
import { KernelClient } from "./lib/kernel/browser/client";
globalThis.kernel = new KernelClient();
globalThis.states = [];
kernel.subscribe((state) => states.push(state));`;

/** The real client and workers, on a page of the app's origin that has no IDE around them. */
export class KernelPage {
  private runs = 0;

  constructor(
    readonly page: Page,
    readonly front: Front,
  ) {}

  async open(): Promise<void> {
    const stdin = { contents: CLIENT, resolveDir: fileURLToPath(new URL("../../..", import.meta.url)) };
    const { outputFiles } = await build({ stdin, bundle: true, write: false });
    await this.page.goto(`${this.front.url}/api/health`);
    // Evaluated code would escape the page's own policy.
    this.front.scripts.set("/client.js", outputFiles[0].text);
    await this.page.addScriptTag({ type: "module", url: "/client.js" });
    await this.page.waitForFunction(() => "states" in globalThis);
  }

  /** Python that finds a way out of its interpreter would hold the worker's global, so a test may start it there. */
  handOverGlobal(): void {
    this.front.edits.set("kernel.js", (source) => `Function.prototype.workerGlobal = globalThis;${source}`);
  }

  setFiles(files: Record<string, string>): Promise<void> {
    return this.page.evaluate((files) => {
      kernel.setFiles(new Map(Object.entries(files).map(([path, text]) => [path, new TextEncoder().encode(text)])));
    }, files);
  }

  runCase(path: string) {
    return this.page.evaluate((path) => kernel.runCase(path), path);
  }

  /** Loads the code as a project's definitions. Gives their problems, or the client's error. */
  async load(code: string): Promise<string> {
    await this.setFiles({ "probe.py": `import tecton\n${code}\n# run ${++this.runs}` });
    return this.problems();
  }

  problems(): Promise<string> {
    return this.page.evaluate(() =>
      kernel.outline().then(
        ({ problems }) => problems.map(({ message }) => message).join("\n"),
        (error) => `${error.name}: ${error.message}`,
      ),
    );
  }

  /** What the code leaves in `result`. */
  async python(code: string): Promise<unknown> {
    const problems = await this.load(`${code}\nimport json\nraise RuntimeError(f"<<{json.dumps(result)}>>")`);
    const json = /<<(.*)>>/.exec(problems)?.[1];
    if (json === undefined) throw new Error(problems);
    return JSON.parse(json);
  }

  call(method: "stop" | "restart"): Promise<void> {
    return this.page.evaluate((method) => kernel[method](), method);
  }

  /** Every state since the last time this was asked. */
  takeStates(): Promise<KernelState[]> {
    return this.page.evaluate(() => states.splice(0));
  }
}

/** Python's first lines after `handOverGlobal`. */
export const WITH_GLOBAL = `
import _viewproof_host
from pyodide.ffi import to_js
worker = _viewproof_host.answer.workerGlobal
def js(value): return to_js(value, dict_converter=worker.Object.fromEntries)
`;

export const test = base.extend<{ kernel: KernelPage }>({
  kernel: async ({ page, server, ownOrigins }, use) => {
    const front = await startFront(server.url);
    ownOrigins.add(front.url);
    await use(new KernelPage(page, front));
    front.close();
  },
});
