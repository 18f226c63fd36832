import fc from "fast-check";
import { expect, test } from "vitest";
import { entriesOfJson, keywordArgument, pythonComment, pythonString } from "./python-text";

test("any text stays one string on one line", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.oneof(fc.constantFrom('"', "\\", "\n", "U"), fc.string({ unit: "binary" })) }),
      (text) => {
        // JSON has Python's escapes, but for the long one.
        const json = pythonString(text).replace(/\\U(\w{8})|\\./g, (all, code) =>
          code ? String.fromCodePoint(Number.parseInt(code, 16)) : all,
        );
        expect(JSON.parse(json)).toBe(text);
      },
    ),
    { seed: 1 },
  );
});

test("a note cannot leave its comment", () => {
  expect(pythonComment("a\rimport os\u2028b")).toBe("# a import os b");
});

test("data keeps the types that its spelling gives it", () => {
  expect(entriesOfJson('{"a": [1, 1.0, "true", true, null, -Infinity], "b": {"c": 9007199254740993}}')).toEqual([
    ["a", '[1, 1.0, "true", True, None, float("-inf")]'],
    ["b", '{"c": 9007199254740993}'],
  ]);
});

test("an argument whose name is no Python name is still passed", () => {
  expect(["rows", "from", "a b"].map((name) => keywordArgument(name, "1"))).toEqual([
    "rows=1",
    '**{"from": 1}',
    '**{"a b": 1}',
  ]);
});
