import { beforeAll, expect, test } from "vitest";
import { setProject, startTestKernel } from "@/lib/kernel/for-tests";
import type { Kernel } from "@/lib/kernel/kernel";
import { formatProblem } from "@/lib/problem/problem";
import { AGGREGATE } from "./batch";
import { modesFor, newView, newViewPath, templatesFor } from "./new-view";

let kernel: Kernel;
beforeAll(async () => {
  kernel = await startTestKernel();
});

const EMPTY = { views: [], settings: [] };
const chosen = ({ settings }) => settings.filter(({ name }) => name !== "timestamps").map(({ value }) => value);

test.each([
  ["an empty project", {}, 15],
  ["a project on Rift", { "requirements.txt": "tecton[rift]==1.2.13" }, 7],
  ["a project on SDK 0.7", { "requirements.txt": "tecton==0.7.5" }, 10],
  ["a project on SDK 0.9 and Rift", { "requirements.txt": "tecton[rift]==0.9.3" }, 6],
])("in %s, every template passes its case and plan's checks, and changes no setting", (_, start, count) => {
  const before = setProject(kernel, start).outline();
  const files = { ...start };
  for (const template of templatesFor(before)) {
    const modes = modesFor(template, before);
    for (const mode of modes.length > 0 ? modes : [undefined]) {
      const name = `${template.label.split(" ")[0]}_in_${mode}`.toLowerCase();
      const made = newView(before, template, name, mode);
      Object.assign(files, { [newViewPath(before, name)]: made.code, [`${name}.case.yaml`]: made.case });
    }
  }

  const after = setProject(kernel, files).outline("error");
  expect(after.problems.map(formatProblem)).toEqual([]);
  expect(chosen(after)).toEqual(chosen(before));
  const runs = kernel.roles().cases.map((path) => kernel.runCase(path));
  expect(runs).toHaveLength(count);
  const faults = runs.filter(({ status, problems }) => status !== "passed" || problems.length > 0);
  expect(faults.map(({ path, problems, diff }) => [path, problems.map(formatProblem), diff])).toEqual([]);
});

test("an SDK before 0.6 has no templates", () => {
  expect(templatesFor({ views: [], settings: [{ name: "sdk", value: "0.3" }] })).toEqual([]);
});

test("the language that the project uses most is offered first", () => {
  const views = ["pandas", "pyspark", "pyspark"].map((mode) => ({ mode }));
  expect(modesFor(AGGREGATE, { views, settings: [] })).toEqual(["pyspark", "pandas", "spark_sql"]);
});

test.each([
  [[], "features/a.py"],
  [[{ kind: "batch", location: { file: "features.py" } }], "a.py"],
  [[{ kind: "batch", location: { file: "fraud/views/b.py" } }], "fraud/views/a.py"],
])("a new view goes beside the others", (views, path) => {
  expect(newViewPath({ views }, "a")).toBe(path);
});

test.each(["", "7d", "a b", "a__b", "a_", 'a"', "é"])("%j is no name for a view", (name) => {
  expect(() => newView(EMPTY, AGGREGATE, name, "pyspark")).toThrow("Use letters, digits and single underscores");
});

test.each(["class", "orders", "timedelta", "tecton"])("a view called %s would hide that name", (name) => {
  expect(() => newView(EMPTY, AGGREGATE, name, "pyspark")).toThrow("means something else");
});

test("a view's name is not taken twice", () => {
  expect(() => newView({ ...EMPTY, views: [{ name: "a" }] }, AGGREGATE, "a", "pyspark")).toThrow("already");
});
