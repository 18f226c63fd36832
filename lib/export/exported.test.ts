import { expect, test } from "vitest";
import { exportedProject } from "./exported";

function exportOf(cases, others, isRepository = true) {
  const texts = [...cases.map((path) => [path, ""]), ...Object.entries(others)];
  const project = new Map(texts.map(([path, text]) => [path, Buffer.from(text)]));
  const tests = cases.map((path) => ({ path, text: "", skip: null }));
  const support = { module: "case_tables", text: "shared" };
  const { files, paths } = exportedProject(project, { tests, support, isRepository, problems: [] });
  return { paths, texts: Object.fromEntries([...files].map(([path, bytes]) => [path, Buffer.from(bytes).toString()])) };
}

function pathsFor(cases, others = []) {
  return [...exportOf(cases, Object.fromEntries(others.map((path) => [path, ""]))).paths.values()];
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

test("a repository gets what tecton test needs, and a plain project has the shared module beside its tests", () => {
  expect(exportOf(["a.case.yaml"], {}).texts).toEqual({
    ".tecton": "",
    "repo.yaml": "defaults: {}\n",
    "case_tables.py": "shared",
    "tests/cases/test_a.py": "",
  });
  expect(exportOf(["a.case.yaml"], {}, false).texts).toEqual({
    "tests/cases/case_tables.py": "shared",
    "tests/cases/test_a.py": "",
  });
});

test("a repository's own settings stay, but may not hide the tests", () => {
  const own = { "repo.yaml": "# mine", ".tectonignore": "notebooks/" };
  expect(exportOf(["a.case.yaml"], own).texts).toMatchObject(own);
  expect(exportOf(["a.case.yaml"], { ".tectonignore": "tests/" }).texts[".tectonignore"]).toBe(
    "tests/\n!/tests/cases/*.py\n",
  );
});
