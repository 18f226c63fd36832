import { expect, test } from "vitest";
import { mutate } from "./mutate";
import { scoreInWords, scoreOf } from "./score";

/** Each mutant is named after the case that catches it. */
function kernelWith(mutants, cases, failing = []) {
  const tried = [];
  return {
    tried,
    planMutation: () => [{ view: "v", mutants: mutants.map((description) => ({ description })), cases, fault: null }],
    runCase: (path) => ({ status: failing.includes(path) ? "failed" : "passed" }),
    tryMutant({ description }, order) {
      tried.push(order);
      return order.find((path) => path === description) ?? null;
    },
  };
}

async function scores(kernel) {
  const all = [];
  for await (const reports of mutate(kernel, null)) all.push(scoreInWords(scoreOf(reports)));
  return all;
}

test("progress is told after each mutant, and a score only at the end, rounded down", async () => {
  expect(await scores(kernelWith(["a", "a", "none"], ["a"]))).toEqual([
    "0 of 3 tried",
    "1 of 3 tried",
    "2 of 3 tried",
    "66%, 2 of 3 caught",
  ]);
});

test("the case that caught the last mutant runs first", async () => {
  const kernel = kernelWith(["c", "none", "b", "a"], ["a", "b", "c"]);
  await scores(kernel);
  expect(kernel.tried.map((order) => order.join(""))).toEqual(["abc", "cab", "cab", "bca"]);
});

test("a case that fails as it is catches nothing", async () => {
  expect((await scores(kernelWith(["a", "b"], ["a", "b"], ["a"]))).at(-1)).toBe("50%, 1 of 2 caught");
});

test("no mutant is tried once the caller stops asking", async () => {
  const kernel = kernelWith(["a", "a", "a"], ["a"]);
  for await (const reports of mutate(kernel, null)) if (scoreOf(reports).tried === 1) break;
  expect(kernel.tried).toHaveLength(1);
});
