import { expect, test } from "vitest";
import { apiOfSdk } from "../api/api";
import { at, view } from "../for-tests";
import { applyEdit } from "../names/import-edit";
import { complete } from "./complete";

const items = (marked) => complete(...at(marked))?.items ?? [];
const labels = (marked) => items(marked).map(({ label }) => label);
const columns = (marked) => items(marked).flatMap(({ kind, label }) => (kind === "column" ? label : []));

test.each([
  ["from tecton import ‸", "batch_feature_view"],
  ["from tecton.‸", "types"],
  ["import tecton\ntecton.types.‸", "Float64"],
  ["from tecton import *\nStreamProcessingMode.‸", "CONTINUOUS"],
  ["from pyspark.sql import functions as F\nF.‸", "when"],
  ["from pyspark.sql.functions import col\ncol('a').cast('int').‸", "alias"],
  ["def test_a(spark):\n    spark.createDataFrame([]).groupBy('a').‸", "agg"],
  ["def test_a(repo_fixture):\n    repo_fixture.get_feature_view('spend').‸", "get_features_for_events"],
  [view("pyspark", "return payments.where('a').‸"), "withColumn"],
  [view("pyspark", "context.‸"), "end_time"],
  [view("spark_sql", 'return f"SELECT * FROM {‸}"'), "payments"],
  [`${view("pyspark", "pass")}spend.‸`, "run_transformation"],
  ["from shared.‸", "rates"],
  ["from shared.rates import ‸", "convert"],
  ["from ..entities import ‸", "user"],
])("%j offers %s", (marked, label) => {
  expect(labels(marked)).toContain(label);
});

test.each([
  "# a ‸",
  "x = 1.‸",
  "def ‸",
  "def f(‸",
  "x = 'plain ‸'",
  "unknown.‸",
  "import tecton\ntecton.constructor.‸",
])("%j offers nothing", (marked) => {
  expect(labels(marked)).toEqual([]);
});

test("a call is offered the parameters that it lacks, the required first, though a comma and a bracket are missing", () => {
  const found = items(
    'from tecton import batch_feature_view\n@batch_feature_view(\n  mode="pandas"\n  ‸\ndef f(): pass',
  );
  expect(found[0].detail).toBe("required");
  expect(found.map(({ label }) => label)).toContain("ttl=");
  expect(found.map(({ label }) => label)).not.toContain("mode=");
});

test("a string is offered the values that its parameter takes", () => {
  expect(labels("from tecton import realtime_feature_view as r\n@r(mode='‸')")).toEqual([
    "python",
    "pandas",
    "pipeline",
  ]);
  expect(labels("from tecton import Aggregate\nAggregate('‸')")).toContain("sum");
  expect(labels("def test_a(repo_fixture):\n    repo_fixture.get_feature_view('‸')")).toEqual(["spend"]);
});

test("the names of an older SDK are offered only to a project on it", () => {
  const [project, ...place] = at("from tecton import ‸");
  const has = (sdk) =>
    complete({ ...project, api: apiOfSdk(project.api, sdk) }, ...place).items.some((i) => i.label === "FilteredSource");
  expect([has("0.7"), has("1.2")]).toEqual([true, false]);
});

test.each([
  ["from tecton import Entity\nx = ‸", "Attribute", "from tecton import Attribute, Entity\nx = "],
  ["from tecton import (\n    Entity,\n)\nx = ‸", "Secret", "from tecton import (\n    Entity,\n    Secret,\n)\nx = "],
  ["import os  # why\r\n\r\nx = ‸", "user", "import os  # why\r\nfrom entities import user\r\n\r\nx = "],
  ['"""Doc."""\nx = ‸', "convert", '"""Doc."""\n\nfrom shared.rates import convert\nx = '],
])("in %j, %s brings its import", (marked, label, result) => {
  const { edit } = items(marked).find((item) => item.label === label);
  expect(applyEdit(marked.replace("‸", ""), edit)).toBe(result);
});

test.each([
  ["spark_sql", 'return f"SELECT ‸ FROM {payments}"'],
  ["spark_sql", 'return f"""\n  SELECT sum(am‸'],
  ["pyspark", 'return payments.select("‸")'],
  ["pandas", 'return payments[["‸"]]'],
])("a %s view's %j is offered the columns of its own mocks and its entity", (mode, body) => {
  expect(columns(view(mode, body))).toEqual(["amount", "region", "user_id"]);
});

test("after a table's alias, only that table's columns are offered", () => {
  expect(labels(view("spark_sql", 'return f"SELECT s.‸ FROM {payments} p JOIN {stores} AS s"'))).toEqual(["region"]);
});

test("a column that the query makes is offered too", () => {
  expect(columns(view("spark_sql", 'return f"SELECT 1 AS one FROM {payments} ORDER BY ‸"'))).toContain("one");
});

test("SQL's keywords follow the query's case, and its functions are those that run", () => {
  const offered = labels(view("spark_sql", 'return f"select ‸"'));
  expect(offered).toEqual(expect.arrayContaining(["where", "date_add"]));
  expect(offered).not.toContain("reflect");
});

test.each(["SELECT 'a ‸'", "SELECT 1 -- ‸", "SELECT 1 AS ‸"])("nothing is offered at %j", (sql) => {
  expect(labels(view("spark_sql", `return f"${sql}"`))).toEqual([]);
});
