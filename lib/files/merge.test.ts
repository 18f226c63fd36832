import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeContents } from "./merge";

function merge(...texts) {
  const merged = mergeContents(...texts.map((text) => Buffer.from(text)));
  return merged && Buffer.from(merged).toString();
}

test.for([
  ["changes apart are both kept", "a\nb\nc", "A\nb\nc", "a\nb\nC", "A\nb\nC"],
  ["the same change is made once", "a\nb\nc\n", "A\nb\nc\n", "A\nb\n", "A\nb\n"],
  [
    "line endings and a byte-order mark stay",
    "\uFEFFa\r\nb\r\nc",
    "\uFEFFA\r\nb\r\nc",
    "\uFEFFa\r\nb\r\n",
    "\uFEFFA\r\nb\r\n",
  ],
  ["changes to one line clash", "a\n", "b\n", "c\n", null],
  ["changes to neighbouring lines clash", "a\nb\n", "A\nb\n", "a\nB\n", null],
  ["additions at one place clash", "a\n", "a\nb\n", "a\nc\n", null],
  ["what is not text is not merged", "\0\nb\nc", "A\nb\nc", "\0\nb\nC", null],
])("%s", ([, base, one, other, merged]) => {
  expect(merge(base, one, other)).toBe(merged);
  expect(merge(base, other, one)).toBe(merged);
});

test("changes on either side of an untouched line are both kept", () => {
  const part = (...lines) => fc.array(fc.constantFrom(...lines)).map((chosen) => chosen.join(""));
  const [top, bottom] = [part("a\n", "b\n", "c\n"), part("x\n", "y\n", "z\n")];
  const property = fc.property(top, top, bottom, bottom, (head, newHead, tail, newTail) => {
    expect(merge(`${head}-\n${tail}`, `${newHead}-\n${tail}`, `${head}-\n${newTail}`)).toBe(`${newHead}-\n${newTail}`);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
