import fc from "fast-check";
import { expect, test } from "vitest";
import { parseBlock, printBlock } from "./clipboard-text";

test("a spreadsheet's blank cell is NULL, and a quote inside a cell is text", () => {
  expect(parseBlock('a\t\t5" nail\r\nb\t1\t2\r\n')).toEqual([
    ["a", null, '5" nail'],
    ["b", "1", "2"],
  ]);
});

test("copied cells paste back as they were", () => {
  const cell = fc.option(fc.string({ unit: fc.constantFrom("a", '"', "\t", "\n", " ") }));
  const block = fc.integer({ min: 1, max: 3 }).chain((width) => {
    return fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 });
  });
  fc.assert(
    fc.property(block, (cells) => void expect(parseBlock(printBlock(cells))).toEqual(cells)),
    { seed: 1, numRuns: 500 },
  );
});
