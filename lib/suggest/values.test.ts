import { expect, test } from "vitest";
import { FLOAT64, INT64, STRING } from "@/lib/table/data-type";
import { seriesOf, sidesOf } from "./values";

const amount = { name: "amount", type: INT64 };

test.each([
  ["any number", 4, null, () => true, "1 10 100 1000"],
  ["over 250", 3, "251", (text) => text > 250, "1000 10000 100000"],
  ["under 0", 2, "-1", (text) => text < 0, "-10 -100"],
  ["under 50", 4, "49", (text) => text < 50 && text > 0, "1 2 4 8"],
  ["from 100 to 120", 4, "100", (text) => text >= 100 && text <= 120, "101 102 104 108"],
  ["too many for a digit each", 9, null, () => true, "1 2 4 8 16 32 64 128 256"],
])("a sum shows which rows it holds: %s", (_, count, near, fits, series) => {
  expect(seriesOf(amount, count, near, fits).join(" ")).toBe(series);
});

test("text that is named like a date can be parsed as one", () => {
  const series = (name) => seriesOf({ name, type: STRING }, 2, null, () => true);
  expect(series("date_of_birth")).toEqual(["2024-01-01", "2024-01-02"]);
  expect(series("update")).toEqual(["update_a", "update_b"]);
});

test("a column that must have one value has no series", () => {
  expect(seriesOf({ name: "status", type: STRING }, 2, "ok", (text) => text === "ok")).toBeNull();
});

test.each([
  [">", "10", INT64, ["11", "10"]],
  ["<=", "0.25", FLOAT64, ["0.25", "0.26"]],
  [">=", "2.5", INT64, ["3", "2"]],
  ["<>", "void", STRING, ["other", "void"]],
])("%s %s has a value on each side", (operator, value, type, sides) => {
  expect(sidesOf({ operator, value, isText: type === STRING }, type)).toEqual(sides);
});
