import { expect, test } from "vitest";
import { Stopped } from "@/lib/kernel/browser/client";
import { LeakChecker } from "./leak-checker";

function start() {
  const calls = [];
  const checker = new LeakChecker({
    checkLeaks: (path) => new Promise((resolve, reject) => calls.push({ path, resolve, reject })),
  });
  const answer = async () => {
    const { path, resolve } = calls.at(-1);
    resolve({ path });
    await expect.poll(() => checker.store.getState().reports.has(path), { interval: 1 }).toBe(true);
  };
  return { checker, calls, answer };
}

test("a report that was begun before an edit is stale, and the next is not", async () => {
  const { checker, answer } = start();
  const done = checker.check(["a", "b"]);
  checker.filesChanged();
  await answer();
  await answer();
  await done;
  expect([...checker.store.getState().stale]).toEqual(["a"]);
});

test("cases that are asked for meanwhile wait their turn, and Stop keeps the reports so far", async () => {
  const { checker, calls, answer } = start();
  const done = checker.check(["a"]);
  await checker.check(["a", "b", "c"]);
  await answer();
  calls.at(-1).reject(new Stopped());
  await done;
  const { reports, queue } = checker.store.getState();
  expect([calls.map(({ path }) => path), [...reports.keys()], queue]).toEqual([["a", "b"], ["a"], []]);
});
