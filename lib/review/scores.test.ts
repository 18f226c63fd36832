import { expect, test } from "vitest";
import { gainOf, scoreChanges } from "./scores";

/** Each view has the mistakes a to d, and each of its cases catches the mistake of its own name. */
const kernelOf = (views) => ({
  planMutation: (wanted) =>
    (wanted ?? Object.keys(views)).map((view) => ({
      view,
      cases: [...views[view]].map((name) => `${view}/${name}`),
      mutants: [..."abcd"].map((name) => ({ description: `${view}/${name}` })),
      fault: null,
    })),
  runCase: () => ({ status: "passed" }),
  tryMutant: ({ description }, cases) => cases.find((path) => path === description) ?? null,
});

test("only the views that changed, or that lost or gained a case, are scored on both sides", async () => {
  const kernels = {
    before: kernelOf({ untouched: "a", edited: "ab", weakened: "abc", strengthened: "a", removed: "a" }),
    after: kernelOf({ untouched: "a", edited: "ab", weakened: "a", strengthened: "ab", added: "" }),
  };
  const touched = {
    views: new Set(["edited", "removed", "added"]),
    cases: new Set(["weakened/b", "weakened/c", "strengthened/b", "removed/a"]),
  };
  const gains = [];
  for await (const changes of scoreChanges(kernels, touched)) {
    gains.push(Object.fromEntries(changes.map((change) => [change.view, gainOf(change)])));
  }
  expect(gains.at(0)).toEqual({ edited: null, weakened: null, strengthened: null, added: null });
  expect(gains.at(-1)).toEqual({ edited: 0, weakened: -50, strengthened: 25, added: null });
});
