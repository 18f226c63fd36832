import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeFiles, encodeFiles } from "./encoding";

test("any bytes come through JSON unchanged", () => {
  const text = fc.string({ unit: "binary" }).map((string) => new TextEncoder().encode(string));
  const comesThrough = (bytes) => {
    const files = new Map([["a", bytes]]);
    expect(decodeFiles(JSON.parse(JSON.stringify(encodeFiles(files))))).toEqual(files);
  };
  fc.assert(fc.property(fc.oneof(fc.uint8Array(), text), comesThrough), { seed: 1, numRuns: 500 });
});
