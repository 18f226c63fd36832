import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { buildIfStale } from "./build-stamps";

let root: string;
const write = (path, text) => writeFileSync(join(root, path), text);

async function rebuilds(build = async () => {}) {
  let ran = false;
  await buildIfStale(root, "part", {
    inputs: ["src", "!src/other", "optional"],
    out: "out",
    build: (_, out) => {
      ran = true;
      mkdirSync(out);
      return build();
    },
  });
  return ran;
}

beforeEach(async () => {
  vi.spyOn(console, "log").mockImplementation(() => {});
  root = mkdtempSync(join(tmpdir(), "stamps-"));
  mkdirSync(join(root, "src"));
  write("src/a.ts", "one");
  await rebuilds();
});
afterEach(() => rmSync(root, { recursive: true }));

test.each([
  ["an edit", true, () => write("src/a.ts", "two")],
  ["a new file", true, () => write("optional", "")],
  ["a rename", true, () => renameSync(join(root, "src/a.ts"), join(root, "src/b.ts"))],
  ["a new lock file", true, () => write("package-lock.json", "{}")],
  ["the loss of the output", true, () => rmSync(join(root, "out"), { recursive: true })],
  ["the same content written again", false, () => write("src/a.ts", "one")],
  ["a test", false, () => write("src/a.test.ts", "")],
  ["a path that is left out", false, () => write("src/other", "")],
])("%s: rebuilds is %s", async (_, expected, change) => {
  change();
  expect(await rebuilds()).toBe(expected);
});

test("a failed build is never taken for a whole one, even once its inputs are put back", async () => {
  write("src/a.ts", "two");
  await expect(rebuilds(() => Promise.reject(new Error("broken")))).rejects.toThrow("broken");
  write("src/a.ts", "one");
  expect(await rebuilds()).toBe(true);
});
