import { expect, test } from "vitest";
import { Allowance } from "./allowance";

function spendsAt(allowance, key, now) {
  for (let spent = 0; ; spent++) {
    try {
      allowance.spend(key, now);
    } catch ({ retryAfterSeconds }) {
      return { spent, retryAfterSeconds };
    }
  }
}

test("a key may spend its count at once, and earns it back evenly", () => {
  const allowance = new Allowance(6, 60, "Too many.");
  expect(spendsAt(allowance, "a", 0)).toEqual({ spent: 6, retryAfterSeconds: 10 });
  expect(spendsAt(allowance, "a", 9_000)).toEqual({ spent: 0, retryAfterSeconds: 1 });
  expect(spendsAt(allowance, "a", 30_000).spent).toBe(3);
  expect(spendsAt(allowance, "a", 61_000).spent).toBe(3);
});

test("rest earns no more than the count, and one key's spending is not another's", () => {
  const allowance = new Allowance(7, 60, "Too many.");
  expect(spendsAt(allowance, "a", 0.1).spent).toBe(7);
  expect(spendsAt(allowance, "b", 0.1).spent).toBe(7);
  expect(spendsAt(allowance, "a", 1e9).spent).toBe(7);
});
