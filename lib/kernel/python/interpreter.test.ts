import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { nodePlatform } from "../node";
import { startInterpreter } from "./interpreter";

const { assets, snapshot } = nodePlatform(fileURLToPath(new URL("../../../dist/runtime", import.meta.url)));

async function resume(environment, from = snapshot) {
  const options = { assets, snapshot: from, environment, answer: () => "", print() {}, onPackage() {} };
  const { pyodide } = await startInterpreter(options);
  return (code: string) => pyodide.runPython(code);
}

test("interpreters from one snapshot have its imports, but their own environment and random numbers", async () => {
  const [first, second] = [await resume({ TECTON_A: "é'\"" }), await resume({})];
  expect(first("import sys; 'pytest' in sys.modules")).toBe(true);
  expect([first, second].map((run) => run("import os; os.getenv('TECTON_A')"))).toEqual(["é'\"", undefined]);
  expect(first("import random; random.random()")).not.toBe(second("import random; random.random()"));
});

test("a package in the snapshot can still import the rest of itself", async () => {
  const run = await resume({});
  expect(run("import sys; 'sqlglot' in sys.modules and 'sqlglot.dialects.snowflake' not in sys.modules")).toBe(true);
  expect(run("from sqlglot.dialects.snowflake import Snowflake; Snowflake.__name__")).toBe("Snowflake");
});

test("a snapshot that cannot be resumed is done without", async () => {
  const run = await resume({}, Uint8Array.from(snapshot).fill(0, 0, 64));
  expect(run("import sys; ('tecton' in sys.modules, 'pytest' in sys.modules) == (True, False)")).toBe(true);
});
