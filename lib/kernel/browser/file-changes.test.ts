import { expect, test } from "vitest";
import { fileChanges } from "./file-changes";

const tree = (files: Record<string, number>) =>
  new Map(Object.entries(files).map(([path, byte]) => [path, Uint8Array.of(byte)]));

test("only what differs is sent, and a folder is removed before a file takes its name", () => {
  expect(fileChanges(tree({ "a/b": 1, same: 2, z: 3 }), tree({ a: 4, same: 2, z: 5 }))).toEqual([
    { path: "a/b", content: null },
    { path: "a", content: Uint8Array.of(4) },
    { path: "z", content: Uint8Array.of(5) },
  ]);
});
