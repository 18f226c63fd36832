import { expect, test } from "vitest";
import { applyEdits } from "@/lib/files/files";
import { creation, removal, renaming } from "./file-edits";
import { bytesOf, textOf } from "./file-text";

const files = new Map(["a/x.py", "a/b/y.py", "ab.py"].map((path) => [path, bytesOf(path)]));
const after = (edits) =>
  Object.fromEntries([...applyEdits(files, edits)].map(([path, bytes]) => [path, textOf(bytes)]));

test("renaming a folder moves its files, and none whose name only starts the same", () => {
  expect(after(renaming(files, "a", "c"))).toEqual({ "c/x.py": "a/x.py", "c/b/y.py": "a/b/y.py", "ab.py": "ab.py" });
});

test("a folder can move into itself", () => {
  expect(Object.keys(after(renaming(files, "a", "a/b"))).sort()).toEqual(["a/b/b/y.py", "a/b/x.py", "ab.py"]);
});

test("neither a rename nor a new file overwrites a file", () => {
  expect(() => renaming(files, "ab.py", "a/x.py")).toThrow("a/x.py exists already");
  expect(() => creation(files, "ab.py", bytesOf(""))).toThrow("ab.py exists already");
});

test("a path outside the project is refused", () => {
  expect(() => renaming(files, "ab.py", "../ab.py")).toThrow("cannot be a file's path");
});

test("deleting a folder deletes what is in it", () => {
  expect(Object.keys(after(removal(files, "a")))).toEqual(["ab.py"]);
});
