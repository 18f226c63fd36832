import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { isCasePath } from "@/lib/case/case";
import { caseOf } from "@/lib/case/for-tests";
import { EXAMPLES } from "@/lib/files/examples";
import { setProject, startTestKernel } from "@/lib/kernel/for-tests";
import { DAY } from "@/lib/model/time";
import { scoreOf } from "@/lib/mutation/score";
import { rowsOf } from "@/lib/table/table";
import { parseTimestamp } from "@/lib/table/time-text";
import { ROOT } from "../command";
import { finalReports, scoredBySuggestions, survivorsOf } from "./scoring";
import { realtime, stored } from "./views";

const kernel = await startTestKernel();

function withoutCases(example) {
  const folder = join(ROOT, "examples", example);
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !isCasePath(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path)]));
}

const mutantsIn = (code) => setProject(kernel, { "it.py": code }).planMutation(["it"])[0].mutants;
const inCode = (code) => mutantsIn(code).filter(({ change }) => change.kind === "code");

function errorsOf({ mutants }) {
  const { mutator } = kernel;
  return mutants.map((mutant) => mutator.compute(mutator.cases()[0], mutant)).filter((each) => each instanceof Error);
}

test("suggested cases alone catch every mistake in the examples that can change a result", async () => {
  const reports = [];
  for (const { name } of EXAMPLES) reports.push(...(await scoredBySuggestions(kernel, withoutCases(name))));
  expect(reports.flatMap(({ fault, failing }) => fault ?? failing)).toEqual([]);
  expect(survivorsOf(reports).sort()).toEqual([
    // The view's own sliding window is 3d, so it never uses a fourth day's rows.
    "distinct_authors: each job reads `loans` for 4d, not 3d",
    // The kilograms are only counted.
    "parcel_counts: `*` in place of `/` in `grams / 1000`",
    "parcel_counts: `1001` in place of `1000`",
    "parcel_counts: `floor` in place of `ceil`",
  ]);
  expect(scoreOf(reports).percent).toBeGreaterThanOrEqual(90);
}, 240_000);

describe.each([
  [
    "SQL",
    stored(
      "spark_sql",
      `return f"""SELECT id, ts, CASE WHEN amount > {LIMIT} THEN 2.0 * rate ELSE rate END AS x  -- é 😀
        FROM {rows} JOIN {shops} USING (shop) WHERE kind = 'sale'"""`,
      "rows, shops",
    ),
    [
      "the branch for `amount > 500` is never taken",
      "`>=` in place of `>` in `amount > 500`",
      "`501` in place of `500` in `amount > 500`",
      "`2.1` in place of `2.0`",
      "`/` in place of `*` in `2.0 * rate`",
      "`LEFT JOIN` in place of `JOIN`",
      "the filter `kind = 'sale'` is dropped",
      "`!=` in place of `=` in `kind = 'sale'`",
      "`'salex'` in place of `'sale'` in `kind = 'sale'`",
    ],
  ],
  [
    "PySpark",
    stored(
      "pyspark",
      `from pyspark.sql import functions as F
    kept = rows.filter((F.col("kind") == "sale") & (F.col("amount") <= LIMIT))
    return kept.join(shops, "shop").select("id", "ts", F.col("amount").alias("x"))`,
      "rows, shops",
    ),
    [
      'the filter `F.col("kind") == "sale"` is dropped',
      '`!=` in place of `==` in `F.col("kind") == "sale"`',
      "`'salex'` in place of `'sale'`",
      'the filter `F.col("amount") <= LIMIT` is dropped',
      '`<` in place of `<=` in `F.col("amount") <= LIMIT`',
      "`501` in place of `500` for `LIMIT`",
      "a left join in place of an inner one",
    ],
  ],
  [
    "Python",
    realtime(`return {"x": request["amount"] * 3 if request["amount"] < LIMIT else 0.0}`),
    [
      '`/` in place of `*` in `request["amount"] * 3`',
      "`4` in place of `3`",
      'the branch for `request["amount"] < LIMIT` is never taken',
      '`<=` in place of `<` in `request["amount"] < LIMIT`',
      "`501` in place of `500` for `LIMIT`",
      "`0.1` in place of `0.0`",
    ],
  ],
])("in %s", (_, code, descriptions) => {
  test("the mistakes are told in the order of the code", () => {
    expect(inCode(code).map(({ description }) => description)).toEqual(descriptions);
  });

  test("the suggested case catches each by its values, and none by an error", async () => {
    const reports = await scoredBySuggestions(kernel, { "it.py": code });
    expect(survivorsOf(reports)).toEqual([]);
    expect(errorsOf(reports[0])).toEqual([]);
  });
});

test("a suggested case has rows on both sides of each edge, the usual oddities, a note on each row and no answer", () => {
  const code = stored("spark_sql", 'return f"SELECT id, ts, x FROM {rows}"')
    .replace("ttl=timedelta(days=3)", "aggregation_interval=timedelta(days=1)")
    .replace('Attribute("x", Float64)', 'Aggregate("sum", timedelta(days=2), Field("x", Float64))');
  const { text } = setProject(kernel, { "it.py": code }).suggest("it");
  const { inputs, events, expected } = caseOf(text);
  const recordsOf = ({ table }) =>
    rowsOf(table).map((row) => Object.fromEntries(table.columns.map(({ name }, at) => [name, row[at]])));
  const [rows, asked] = [recordsOf(inputs.get("rows")), recordsOf(events)];
  const isAt = (records, key, time) => records.filter(({ id, ts }) => id === key && ts === time).length;
  const isAround = (records, key, edge) => isAt(records, key, edge) > 0 && isAt(records, key, edge - 1n) > 0;

  const start = parseTimestamp("2024-01-01");
  const found = {
    window: asked.some(({ id, ts }) => isAround(rows, id, ts) && isAround(rows, id, ts - 2n * DAY)),
    tile: asked.some(({ id, ts }) => ts % DAY === 0n && isAround(asked, id, ts)),
    start: rows.some(({ id }) => isAround(rows, id, start) && isAround(asked, id, start)),
    nullValue: rows.some(({ x }) => x === null),
    repeatedEvent: asked.some(({ id, ts }) => isAt(asked, id, ts) > 1),
    unknownKey: asked.some(({ id }) => rows.every((row) => row.id !== id)),
    secondKey: rows.some((row) => rows.some(({ id, ts }) => id !== row.id && ts === row.ts)),
  };
  expect(Object.keys(found).filter((name) => !found[name])).toEqual([]);
  expect(text.match(/^ +- \[.*\] +# \S/gm)).toHaveLength(rows.length + asked.length);
  expect(expected).toBeNull();
});

test("a declaration's mistakes are in its key, its ttl and its delay", () => {
  const code = stored("spark_sql", 'return f"SELECT id, ts, x FROM {rows}"').replace(
    'timestamp_field="ts"))',
    'timestamp_field="ts", data_delay=timedelta(hours=2)))',
  );
  expect(mutantsIn(code).map(({ description }) => description)).toEqual(
    expect.arrayContaining([
      "the key `id` is ignored",
      "the ttl is 4d, not 3d",
      "the ttl is 2d, not 3d",
      "the delay of 2h is ignored",
    ]),
  );
});

test("a window that is split by a secondary key is changed with its list of keys", async () => {
  const code = stored("spark_sql", 'return f"SELECT id, kind, x, ts FROM {rows}"')
    .replace("ttl=timedelta(days=3)", 'aggregation_interval=timedelta(days=1), aggregation_secondary_key="kind"')
    .replace('Attribute("x", Float64)', 'Aggregate("sum", timedelta(days=2), Field("x", Float64))');
  const reports = await scoredBySuggestions(kernel, { "it.py": code });
  expect([scoreOf(reports), errorsOf(reports[0])]).toEqual([{ total: 4, tried: 4, killed: 4, percent: 100 }, []]);
});

test("a mistake that makes a loop endless is caught, and leaves the code as it was", async () => {
  const code = realtime(`left = request["amount"]
    while left > 0:
        left = left - 1
    return {"x": left}`);
  const table = (name, value) => `{columns: {${name}: Float64}, rows: [[${value}]]}`;
  const text = `format: 1\nview: it\nmethod: transformation\ninputs: {request: ${table("amount", 2)}}\nexpected: ${table("x", 0)}`;
  const [{ outcomes }] = await finalReports(setProject(kernel, { "it.py": code, "it.case.yaml": text }));
  expect(outcomes.find(({ description }) => description.startsWith("`+`")).killedBy).toBe("it.case.yaml");
  expect(kernel.runCase("it.case.yaml").status).toBe("passed");
});

test("a line can be exempted", () => {
  const body = `return {"x": request["amount"] * 3}`;
  expect([body, `${body}  # pragma: no mutate`].map((each) => inCode(realtime(each)).length)).toEqual([2, 0]);
});

test("a mistake that no rows can catch is refused, with the way to exempt it", () => {
  const [mutant] = inCode(realtime(`unused = 1\n    return {"x": request["amount"]}`));
  expect(kernel.suggest("it", mutant)).toMatchObject({ kind: "refused", message: expect.stringContaining("pragma") });
});

test("a source's declared schema is given the partition columns that it lacks", () => {
  const source = `StreamSource(name="rows", stream_config=PushConfig(),
    schema=[Field("id", String), Field("ts", Timestamp), Field("x", Float64)],
    batch_config=HiveConfig("db", "rows", timestamp_field="ts",
        datetime_partition_columns=[DatetimePartitionColumn(column_name="day", datepart="date", zero_padded=True)]))`;
  const code = stored("spark_sql", 'return f"SELECT id, ts, x FROM {rows}"');
  setProject(kernel, { "it.py": code.replace(/BatchSource\(name="rows".*/, source) });
  expect(kernel.suggest("it")).toMatchObject({ text: expect.stringContaining("day: String") });
});

test("a view that cannot run gets its own error, on its line, and no case", () => {
  setProject(kernel, { "it.py": realtime("return {'x': nowhere}") });
  expect(kernel.suggest("it")).toMatchObject({
    kind: "refused",
    message: expect.stringContaining("nowhere"),
    location: { file: "it.py" },
  });
  expect(kernel.planMutation(["its"])[0].fault).toContain("its");
});
