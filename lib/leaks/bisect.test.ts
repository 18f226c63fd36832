import fc from "fast-check";
import { expect, test } from "vitest";
import { tippingPoint } from "./bisect";

test("the step that is blamed changes the result, even where the effect comes and goes", () => {
  fc.assert(
    fc.property(fc.array(fc.boolean()), (between) => {
      const changes = [false, ...between, true];
      const steps = tippingPoint(changes.length - 1, (count) => changes[count]);
      expect([changes[steps - 1], changes[steps]]).toEqual([false, true]);
    }),
    { seed: 1 },
  );
});
