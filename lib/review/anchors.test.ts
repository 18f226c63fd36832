import { expect, test } from "vitest";
import { findAgain, quoteLine } from "./anchors";

test.each([
  ["stays where it is", "a b c", 2],
  ["moves with its line", "x y a b", 4],
  ["takes the nearest of equal lines", "x x b x x b", 3],
  ["is found in a file that has shrunk", "b", 1],
  ["is outdated once its line has changed", "a B c", null],
])("a thread %s", (_, text, place) => {
  const lines = text.split(" ");
  const thread = { anchor: { kind: "line", path: "a.py", side: "after", line: 2 }, quote: "b" };
  expect(findAgain(thread, lines.length, (index) => quoteLine(lines[index]))).toBe(place);
});

test("a long quote is cut between characters", () => {
  expect(quoteLine(`a${"😀".repeat(300)}`)).toBe(`a${"😀".repeat(249)}`);
});
