import { expect, test } from "vitest";
import { at, view } from "../for-tests";
import { markdownOf } from "./describe";
import { hover } from "./hover";

test.each([
  ["from tecton import Aggregate as A\n‸A", /^Aggregate\(/],
  ["from tecton import batch_feature_view\n@batch_feature_view(t‸tl=1)", /^ttl: timedelta/],
  ["from pyspark.sql import functions as F\nF.‸coalesce", /^coalesce\(/],
  ["from entities import user\nus‸er", /^user = Entity\(name="user"/],
  [view("spark_sql", 'return f"SELECT AMO‸UNT FROM {payments}"'), /^amount: Float64$/],
  [view("spark_sql", 'return f"SELECT DATE_‸ADD(a, 1)"'), /^date_add\(/],
  [view("pyspark", "return pay‸ments"), /^payments: DataFrame\n {4}amount: Float64$/],
])("%j is told as %s", (marked, code) => {
  expect(hover(...at(marked)).code).toMatch(code);
});

test.each(["unk‸nown", "x = 'amo‸unt'", view("spark_sql", `return f"SELECT 'amo‸unt'"`)])(
  "%j has no hover",
  (marked) => {
    expect(hover(...at(marked))).toBeUndefined();
  },
);

test("a function of the project is told by its docstring and its file", () => {
  expect(hover(...at("from shared import rates\nrates.con‸vert")).plain).toBe("In euros.\nIn shared/rates.py.");
});

test("every parameter of a view has a note", () => {
  const [{ api }] = at("");
  const parameters = ["batch", "stream", "realtime"].flatMap((k) => api.entries[`tecton.${k}_feature_view`].parameters);
  expect(parameters.filter(({ note }) => !note).map(({ name }) => name)).toEqual([]);
});

test("the user's words make no Markdown", () => {
  expect(markdownOf({ code: "x = '```'", plain: "![a](b)" })).toEqual([
    "````python\nx = '```'\n````",
    String.raw`\!\[a\]\(b\)`,
  ]);
});
