import { expect, test } from "vitest";
import { relativeTime } from "./relative-time";

test.for([
  [-59, "just now"],
  [3, "just now"],
  [-60, "1 minute ago"],
  [-2 * 3600, "2 hours ago"],
  [7 * 86_400 - 1, "in 7 days"],
  [-90 * 86_400, "3 months ago"],
])("%i seconds from now is %s", ([seconds, words]) => {
  expect(relativeTime(seconds * 1000)).toBe(words);
});
