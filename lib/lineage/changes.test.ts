import { expect, test } from "vitest";
import { changesBetween } from "./changes";
import { view } from "./for-tests";

test("a renamed object is removed and added, and one of another kind is another object", () => {
  const changes = changesBetween([view("a"), view("b")], [view("c"), view("b", { kind: "source" })]);
  expect(changes.map(({ change, kind, name }) => `${change} ${kind} ${name}`)).toEqual([
    "added source b",
    "removed view a",
    "removed view b",
    "added view c",
  ]);
});

test("a parameter that is set, unset or altered is a reason, and metadata then is none", () => {
  const was = view("a", { parts: { ttl: "1", mode: "1", code: "1" }, metadata: { owner: "1" } });
  const now = view("a", { parts: { mode: "1", code: "2", start: "1" } });
  expect(changesBetween([was], [now])).toMatchObject([
    {
      change: "changed",
      oldVersion: was.version,
      version: now.version,
      reasons: [{ kind: "parameter", name: "ttl" }, { kind: "code" }, { kind: "parameter", name: "start" }],
    },
  ]);
});

test("a new dependency shows only in the parameter that names it", () => {
  const input = view("input");
  const changes = changesBetween([view("a")], [input, view("a", { parts: { sources: "input" } }, [input])]);
  expect(changes.find(({ name }) => name === "a")?.reasons).toEqual([{ kind: "parameter", name: "sources" }]);
});
