import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { satisfies } from "./install.js";
import { ROOT } from "./tools.js";

const wanted = {
  packages: { "": { version: "1" }, a: { version: "1" }, "for-macos": { version: "1", optional: true } },
};

test.each([
  ["the locked versions, less those for other systems", { a: { version: "1" } }, true],
  ["a package missing", {}, false],
  ["another version", { a: { version: "2" } }, false],
  ["another version of an optional package", { a: { version: "1" }, "for-macos": { version: "2" } }, false],
])("an install is skipped only when it would change nothing: %s", (_, packages, expected) => {
  expect(satisfies({ packages }, wanted)).toBe(expected);
});

test("the lock file names no registry, so it works with any mirror", () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  expect(Object.keys(packages).filter((path) => packages[path].resolved)).toEqual([]);
});
