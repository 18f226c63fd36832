import { expect, test } from "vitest";
import { exportedProject } from "./exported";

function pathsFor(cases, others = []) {
  const project = new Map([...cases, ...others].map((path) => [path, new Uint8Array()]));
  const tests = cases.map((path) => ({ path, text: "", skip: null }));
  return [...exportedProject(project, { tests, support: "", isRepository: true, problems: [] }).paths.values()];
}

test("no two test files share a name, whatever their folders", () => {
  const cases = ["cases/a/b.case.yaml", "a-B.case.yaml", "Été.case.yaml", "日.case.yaml"];
  expect(pathsFor(cases, ["tests/test_ete.py"])).toEqual(
    ["a_b", "a_b_2", "ete_2", "case"].map((name) => `tests/cases/test_${name}.py`),
  );
});

test("the tests keep out of a folder that has Python of the project's own", () => {
  expect(pathsFor(["tests/cases/a.case.yaml"])).toEqual(["tests/cases/test_a.py"]);
  expect(pathsFor(["a.case.yaml"], ["tests/cases/__init__.py"])).toEqual(["tests/cases_2/test_a.py"]);
});
