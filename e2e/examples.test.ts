import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLES } from "@/lib/files/examples";
import { startTestKernel } from "@/lib/kernel/for-tests";
import { formatProblem } from "@/lib/problem/problem";
import { ROOT } from "./command";

// One kernel serves them all, since starting Python, pytest and pandas costs more than any of these projects.
const kernel = await startTestKernel({ folder: join(ROOT, "examples") });

function projectsIn(parent) {
  return readdirSync(join(ROOT, parent), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith("."))
    .map(({ name }) => `${parent}/${name}`);
}

test("the app offers every example", () => {
  expect(EXAMPLES.map(({ name }) => `examples/${name}`).sort()).toEqual(projectsIn("examples").sort());
});

// The first checks that SQL runs without importing pandas, which any other would have done.
const projects = new Set(["e2e/projects/spark", ...projectsIn("examples"), ...projectsIn("e2e/projects")]);

test.each([...projects])("all of %s passes", (folder) => {
  kernel.openFolder(join(ROOT, folder));
  const isExample = folder.startsWith("examples/");
  const { problems } = isExample ? kernel.outline("error") : kernel.load();
  expect(problems.filter(({ severity }) => severity === "error").map(formatProblem)).toEqual([]);

  const { cases, tests } = kernel.roles();
  const outcomes = cases.map((path) => {
    const { status, problems } = kernel.runCase(path);
    return { id: path, status, detail: problems.map(formatProblem).join("\n") };
  });
  const leaks = isExample ? cases.map((path) => kernel.checkLeaks(path)) : [];
  expect(leaks.flatMap(({ findings, problems }) => [...findings, ...problems])).toEqual([]);
  const status = tests.length > 0 ? kernel.runPytest(tests, [], (outcome) => outcomes.push(outcome)) : 0;
  expect(outcomes.filter(({ status }) => status !== "passed")).toEqual([]);
  expect([status, outcomes.length > 0]).toEqual([0, true]);
});
