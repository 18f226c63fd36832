import fc from "fast-check";
import { expect, test } from "vitest";
import { diffLines, foldLines, piecesOf, textOf } from "./diff-lines";

test("the lines spell both texts, each with its own numbers", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab \r\n") });
  fc.assert(
    fc.property(text, text, (before, after) => {
      for (const [side, whole] of Object.entries({ before, after })) {
        const own = diffLines(before, after).filter((line) => line[side] !== null);
        expect(own.flatMap((line) => piecesOf(line).map((piece) => piece.text)).join("")).toBe(whole);
        expect(own.map((line) => line[side])).toEqual(own.map((_, index) => index + 1));
      }
    }),
    { seed: 1 },
  );
});

test("the words that changed in a line are marked", () => {
  const changed = diffLines("days = 7\n", "days = 3\n").map((line) => piecesOf(line).filter((each) => each.isChanged));
  expect(changed.flat().map(({ text }) => text)).toEqual(["7", "3"]);
});

test("lines more than three from a change are folded", () => {
  const text = Array.from({ length: 20 }, (_, index) => `${index}\n`).join("");
  const runs = foldLines(diffLines(text, text.replace("10\n", "ten\n")));
  expect(runs.map(({ lines, isFolded }) => `${lines.length} ${isFolded}`)).toEqual(["7 true", "8 false", "6 true"]);
});

test("bytes that are not UTF-8 are no text", () => {
  expect([new Uint8Array([0xff]), new Uint8Array([97]), undefined].map(textOf)).toEqual([null, "a", ""]);
});
