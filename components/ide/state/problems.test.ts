import { expect, test } from "vitest";
import { currentProblems } from "./problems";

const at = (file, line) => ({ file, line, severity: "error", message: "Broken." });
const screen = { file: "view.py", openCase: "a" };

function stateOf(problems, pending = []) {
  const runs = new Map(Object.entries(problems).map(([path, each]) => [path, { problems: each }]));
  return { outline: null, runs, stale: new Set(pending), queued: new Set(pending), running: null };
}

test("a fault that several cases meet is one problem", () => {
  expect(currentProblems(stateOf({ a: [at("view.py", 3)], b: [at("view.py", 3)] }), screen)).toEqual([
    at("view.py", 3),
  ]);
});

test("a fault that has moved is not on its old line too while other cases wait to run", () => {
  const state = stateOf({ a: [at("view.py", 4)], b: [at("view.py", 3), at("other.py", 1)] }, ["b"]);
  expect(currentProblems(state, screen)).toEqual([at("other.py", 1), at("view.py", 4)]);
});
