import { posix, win32 } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkCollisions, pathFault } from "./paths";

test.for(["a.py", ".tecton", "a b/c-d.e.yaml", "données/😀.csv", "..a", ".gitignore", "console.py"])(
  "%s can be a path",
  (path) => expect(pathFault(path)).toBeUndefined(),
);

test.for([
  ...["", "/a", "a/", "a//b", ".", "..", "a/../b", "a\\b", "C:a", "a\0", "a\nb", "\ud800", "a.", "a "],
  ...[".git/config", "a/.GIT/hooks/x", ".g\u200cit/config", "GIT~1/config", "NUL", "com1.txt"],
  ...["é".repeat(128), `${"a/".repeat(256)}a`],
])("%j cannot be a path", (path) => expect(pathFault(path)).toBeDefined());

test("an allowed path stays inside its folder, and is already normal, on every system", () => {
  const pieces = fc.array(fc.constantFrom("a", "a", ".", "..", "/", "/", "\\", ":", " ", "\u200c"), { maxLength: 8 });
  const allowed = pieces.map((parts) => parts.join("")).filter((path) => !pathFault(path));
  const staysInside = (path) => {
    expect(posix.resolve("/root", path)).toBe(`/root/${path}`);
    expect(win32.resolve("C:\\root", path)).toBe(`C:\\root\\${path.replaceAll("/", "\\")}`);
  };
  fc.assert(fc.property(allowed, staysInside), { seed: 1, numRuns: 1000 });
});

test.for([
  ["a.py", "A.py"],
  ["a/b", "A/c"],
  ["\u00e9", "e\u0301"],
  ["a", "a/b"],
  ["a/b", "a"],
])("%j cannot stand together on every disk", (paths) => expect(() => checkCollisions(paths)).toThrow("Rename one"));
