import { expect, test } from "vitest";
import { view } from "./for-tests";
import { refusedChanges } from "./prevent-destroy";

const GUARDED = { preventDestroy: true };
const EDITED = { parts: { code: "2" } };

test("a protected object cannot be removed, and the line is its old one", () => {
  expect(refusedChanges([view("a", GUARDED), view("b")], [])).toEqual([
    { file: "a.py", line: 1, severity: "error", message: expect.stringContaining("would be removed") },
  ]);
});

test("it cannot get another version, but its metadata may change", () => {
  expect(refusedChanges([view("a", GUARDED)], [view("a", { ...GUARDED, ...EDITED })])).toHaveLength(1);
  expect(refusedChanges([view("a", GUARDED)], [view("a", { ...GUARDED, metadata: { owner: "2" } })])).toEqual([]);
});

test("the change that lifts or adds the protection may be destructive", () => {
  expect(refusedChanges([view("a", GUARDED)], [view("a", EDITED)])).toEqual([]);
  expect(refusedChanges([view("a")], [view("a", { ...GUARDED, ...EDITED })])).toEqual([]);
});

test("what it depends on is protected too, and an edit is named once by however many ways it arrives", () => {
  const project = (edit: object) => {
    const base = view("base", edit);
    const middle = [view("left", {}, [base]), view("right", {}, [base])];
    return [base, ...middle, view("top", GUARDED, middle)];
  };
  expect(refusedChanges(project({}), project(EDITED))).toMatchObject([
    { file: "top.py", message: expect.stringContaining("by the change to the code of base (base.py:1). Undo") },
  ]);
});

test("what depends on it is not protected", () => {
  const base = view("base", GUARDED);
  expect(refusedChanges([base, view("top", {}, [base])], [base])).toEqual([]);
});
