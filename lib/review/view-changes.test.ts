import { expect, test } from "vitest";
import { viewChanges } from "./view-changes";

const node = (name, code, kind = "view") => ({
  kind,
  name,
  location: { file: "a.py" },
  version: code,
  dependsOn: [],
  parts: { code },
  metadata: {},
});

test("a reviewer is told of the views that changed or have no case, and of no others", () => {
  const same = [node("tested", "1"), node("bare", "1"), node("all", "1", "service")];
  const old = [...same, node("edited", "1"), node("gone", "1"), node("rows", "1", "source")];
  const current = [...same, node("edited", "2"), node("rows", "2", "source")];
  expect(viewChanges(old, current, new Set(["tested", "edited"]))).toEqual([
    { name: "edited", change: "changed", oldVersion: "1", version: "2", reasons: ["code"], hasCase: true },
    { name: "gone", change: "removed", oldVersion: "1", version: null, reasons: [], hasCase: false },
    { name: "bare", change: null, oldVersion: "1", version: "1", reasons: [], hasCase: false },
  ]);
});
