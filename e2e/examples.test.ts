import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, viewproof } from "./command";

const foldersIn = (parent: string) =>
  readdirSync(join(ROOT, parent), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith("."))
    .map(({ name }) => `${parent}/${name}`);

test.each([...foldersIn("examples"), ...foldersIn("e2e/projects")])("all of %s passes", async (folder) => {
  const { status, stdout, stderr, lastLine } = await viewproof(["test", folder]);
  expect(lastLine, stdout + stderr).toMatch(/^[1-9]\d* passed, 0 failed, 0 skipped$/);
  expect(status).toBe(0);
});

test.each(foldersIn("examples"))("Tecton would accept %s", async (folder) => {
  const { status, stdout, stderr } = await viewproof(["plan", folder]);
  expect(status, stdout + stderr).toBe(0);
});
