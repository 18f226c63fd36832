import { expect } from "../fixtures";
import { test, WITH_GLOBAL } from "./kernel-page";

test("start-up counts its bytes, and a restart downloads only the relay", async ({ kernel }) => {
  await kernel.open();
  await kernel.python("result = 1");
  const downloads = (await kernel.takeStates()).flatMap((state) => (state.kind === "starting" && state.download) || []);
  expect(downloads[0].received).toBeLessThan(downloads[0].total);
  expect(downloads.at(-1).received).toBe(downloads.at(-1).total);

  kernel.front.requests.length = 0;
  await kernel.call("restart");
  expect(await kernel.python("result = 2")).toBe(2);
  expect(kernel.front.requests.map(({ path }) => path)).toEqual(["/runtime/relay.js"]);
});

test("a download that fails ends start-up with a message, and a restart tries again", async ({ kernel }) => {
  const { edits } = kernel.front;
  const files = ["relay.js", "kernel.js", "pyodide.asm.wasm", "duckdb.wasm"];
  const uncaught: Error[] = [];
  kernel.page.on("pageerror", (error) => uncaught.push(error));
  for (const file of files) edits.set(file, null);
  await kernel.open();
  for (const file of files) {
    expect(await kernel.problems()).toMatch(/^KernelFailed: .* could not be downloaded/);
    edits.delete(file);
    await kernel.call("restart");
  }
  expect(await kernel.python("result = 1")).toBe(1);
  expect(uncaught).toEqual([]);
});

test("a crash is the error of the call that caused it, and the kernel comes back", async ({ kernel }) => {
  await kernel.open();
  expect(await kernel.load("import os\nos._exit(3)")).toMatch(/^The kernel crashed and was restarted: /);
  expect(await kernel.python("result = 1")).toBe(1);
});

test("a forged message never reaches the page's code", async ({ kernel }) => {
  kernel.handOverGlobal();
  await kernel.open();
  for (const forged of [`{"kind": "result", "result": {"views": "none", "problems": []}}`, `"text"`]) {
    expect(await kernel.load(`${WITH_GLOBAL}\nworker.postMessage(js(${forged}))`)).toContain("should not have");
  }
});

test("a run that exhausts the memory says so, and the next one runs", async ({ kernel }) => {
  await kernel.open();
  const hoarding = "def hoard():\n    held = []\n    while True:\n        held.append(bytes(200_000_000))\nhoard()";
  expect(await kernel.load(hoarding)).toMatch(/ran out of memory/);
  expect(await kernel.python("result = len(bytes(200_000_000))")).toBe(200_000_000);
});
