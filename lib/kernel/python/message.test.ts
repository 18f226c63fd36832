import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeMessage, encodeMessage } from "./message";

test("any mix of JSON and bytes comes back as it was sent", () => {
  const part = fc.oneof(fc.uint8Array(), fc.string({ unit: "binary" }), fc.integer(), fc.constant(null));
  fc.assert(
    fc.property(fc.array(fc.record({ one: part, many: fc.array(part) })), (value) => {
      expect(decodeMessage(encodeMessage(value))).toEqual(value);
    }),
    { seed: 1, numRuns: 300 },
  );
});
