import { expect, test } from "vitest";
import { Stopped } from "@/lib/kernel/browser/client";
import { MutationRunner } from "./mutation-runner";

/** Each view has two mutants. `during` is called with the number of each try, before its answer. */
function runnerWith(during) {
  const tried = [];
  const runner = new MutationRunner({
    planMutation: ([view]) => [{ view, mutants: [1, 2].map((n) => ({ name: view + n })), cases: ["c"], fault: null }],
    runCase: () => ({ status: "passed" }),
    async tryMutant({ name }) {
      during(tried.push(name), runner);
      return "c";
    },
  });
  const summary = () =>
    [...runner.store.getState().scored].map(([view, { report, changed }]) => [view, report.outcomes.length, changed]);
  return { runner, tried, summary };
}

test("an edit of a case outdates the finished views, and starts the current one again", async () => {
  const { runner, tried, summary } = runnerWith((n, runner) => n === 4 && runner.filesChanged(["c.case.yaml"]));
  await runner.run(["a", "b"]);
  expect(tried.join()).toBe("a1,a2,b1,b2,b1,b2");
  expect(summary()).toEqual([
    ["a", 2, "cases"],
    ["b", 2, null],
  ]);
});

test("no mutant is tried on code that it was not made for", async () => {
  const { runner, tried, summary } = runnerWith((_, runner) => runner.filesChanged(["a.py"]));
  await runner.run(["a", "b"]);
  runner.filesChanged(["c.case.yaml"]);
  expect([tried, summary()]).toEqual([["a1"], [["a", 0, "code"]]]);
});

test.each([
  ["its own", (runner) => runner.stop()],
  [
    "the kernel's",
    () => {
      throw new Stopped();
    },
  ],
])("%s Stop keeps the outcomes so far", async (_, stop) => {
  const { runner, tried, summary } = runnerWith((n, runner) => n === 2 && stop(runner));
  await runner.run(["a", "b"]);
  expect([tried, summary(), runner.store.getState().queue]).toEqual([["a1", "a2"], [["a", 1, null]], []]);
});

test("a view that is asked for just after Stop is mutated from its start", async () => {
  const { runner, tried } = runnerWith((n, runner) => {
    if (n > 1) return;
    runner.stop();
    void runner.run(["a"]);
  });
  await runner.run(["a", "b"]);
  expect(tried.join()).toBe("a1,a1,a2");
});
