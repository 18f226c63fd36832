import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Dependencies } from "@/lib/dependencies/dependencies";
import { setProject, startTestKernel } from "@/lib/kernel/for-tests";
import { formatProblem } from "@/lib/problem/problem";
import { filesIn } from "@/lib/review/for-tests";
import { ROOT } from "./command";

const kernel = await startTestKernel();
const examples = readdirSync(join(ROOT, "examples")).filter((name) => !/^\.|\.toml$/.test(name));

test.each(examples)("each case of %s passes from only the files that it depends on", (example) => {
  const files = filesIn(join(ROOT, "examples", example));
  const dependencies = new Dependencies(files);
  expect(dependencies.roles.cases).not.toEqual([]);
  for (const path of dependencies.roles.cases) {
    const needed = dependencies.filesOf(path);
    expect(needed.filter((each) => dependencies.roles.tests.includes(each))).toEqual([]);
    const run = setProject(kernel, Object.fromEntries(needed.map((each) => [each, files.get(each)]))).runCase(path);
    expect([run.status, ...run.problems.filter(({ severity }) => severity === "error").map(formatProblem)]).toEqual([
      "passed",
    ]);
  }
});
