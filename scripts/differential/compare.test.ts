import { expect, test } from "vitest";
import { type Cell, compare } from "./compare";

const column = (type: string, ...cells: Cell[]) => ({
  columns: [{ name: "x", type, nulls: "1" }],
  rows: cells.map((cell) => [cell]),
});
const raised = (exception: string) => ({ exception, message: "" });

test.each([
  ["a type", column("int", "1"), column("bigint", "1")],
  ["the last digit of a bigint", column("bigint", "9007199254740993"), column("bigint", "9007199254740992")],
  ["the twelfth digit of a float", column("double", 1), column("double", 1.00000000001)],
  ["the sign of zero", column("double", 0), column("double", -0)],
  ["zero for a tiny float", column("double", 0), column("double", 1e-300)],
  ["NULL for an empty array", column("array<int>", null), column("array<int>", [])],
  ["the order in an array", column("array<int>", ["1", "2"]), column("array<int>", ["2", "1"])],
  ["how often a row comes", column("int", "1", "1", "2"), column("int", "1", "2", "2")],
  ["a missing row", column("int", "1"), column("int", "1", "1")],
  ["a value where Spark raises", column("int", "1"), raised("ArithmeticException")],
])("%s is a difference", (_, ours, sparks) => {
  expect([compare(ours, sparks, true), compare(ours, sparks, false)]).toEqual(["different", "different"]);
});

test("a column's name and its nullability each have a verdict", () => {
  const described = (name, nulls) => ({ columns: [{ name, type: "int", nulls }], rows: [] });
  expect(compare(described("y", "1"), column("int"), true)).toBe("other name");
  expect(compare(described("x", "0"), column("int"), true)).toBe("other nullability");
});

test("the last bit of a float is no difference", () => {
  expect(compare(column("double", 0.1 + 0.2), column("double", 0.3), true)).toBe("equal");
});

test("the order of rows counts only where it is asked for", () => {
  const [ours, sparks] = [column("int", "1", "2"), column("int", "2", "1")];
  expect([compare(ours, sparks, true), compare(ours, sparks, false)]).toEqual(["different", "equal"]);
});

test("only an error that we raise on purpose is a refusal", () => {
  const [refusal, accident] = [raised("UnsupportedOperationException"), raised("QueryExecutionException")];
  expect(compare(refusal, column("int", "1"), true)).toBe("refused");
  expect(compare(refusal, raised("AnalysisException"), true)).toBe("both raise");
  expect(compare(accident, column("int", "1"), true)).toBe("internal error");
  expect(compare(accident, raised("AnalysisException"), true)).toBe("internal error");
});
