import { expect, test } from "vitest";
import { printType } from "../../data-type";
import { printValue } from "../../value-text";
import { leafOf } from "./leaf";

const inUnit = (unit) => ({ type: "INT64", logical_type: { type: "TIMESTAMP", unit } });
const read = (element, stored) => {
  const leaf = leafOf({ name: "x", ...element });
  return `${printType(leaf.type)} ${printValue(leaf.read(stored), leaf.type)}`;
};

// What other writers store, which ours never does.
test.each([
  [{ type: "INT96" }, (2_440_589n << 64n) + 1000n, "Timestamp 1970-01-02T00:00:00.000001Z"],
  [inUnit("MILLIS"), -1n, "Timestamp 1969-12-31T23:59:59.999Z"],
  [inUnit("NANOS"), 1000n, "Timestamp 1970-01-01T00:00:00.000001Z"],
  [{ type: "INT32", converted_type: "UINT_32" }, -1, "Int64 4294967295"],
  [{ type: "INT64", converted_type: "UINT_64" }, -1n, "Decimal(20, 0) 18446744073709551615"],
  [{ type: "INT32", converted_type: "DECIMAL", precision: 5, scale: 2 }, -1999, "Decimal(5, 2) -19.99"],
  [{ converted_type: "DECIMAL", precision: 5, scale: 2 }, Uint8Array.of(0xff, 0x00), "Decimal(5, 2) -2.56"],
])("a stored value keeps every digit (%#)", (element, stored, expected) => {
  expect(read(element, stored)).toBe(expected);
});

test("what a table cannot hold is refused", () => {
  expect(() => read(inUnit("NANOS"), 1n)).toThrow("finer than a microsecond");
  expect(() => read({ type: "INT32", converted_type: "TIME_MILLIS" }, 1)).toThrow("Save the column as text");
});
