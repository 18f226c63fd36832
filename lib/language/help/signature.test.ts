import { expect, test } from "vitest";
import { at, view } from "../for-tests";
import { signatureAt } from "./signature";

test.each([
  ["from tecton import Aggregate\nAggregate('sum', ‸", /^time_window/],
  ["from tecton import Aggregate\nAggregate('sum', name=‸)", /^name/],
  ["from tecton import batch_feature_view\n@batch_feature_view(sources=[a, ‸])", /^sources/],
  ["from pyspark.sql.functions import coalesce\ncoalesce(a, b, ‸)", /^\*cols/],
  ["from shared.rates import convert\nconvert(f(1, 2), ‸)", /^rate: float = 1\.0$/],
])("in %j, the parameter at the cursor is %s", (marked, parameter) => {
  const { label, active } = signatureAt(...at(marked));
  expect(label.slice(...active)).toMatch(parameter);
});

test("a keyword-only parameter is not reached by position", () => {
  expect(signatureAt(...at("from shared.rates import convert\nconvert(1, 2, ‸)")).active).toBeUndefined();
});

test("in SQL, the commas of texts and inner calls do not count", () => {
  const { label, active } = signatureAt(...at(view("spark_sql", `return f"SELECT date_add(concat(a, ','), ‸"`)));
  expect([label.split("(")[0], active[1]]).toEqual(["date_add", label.length - 1]);
});
