import { describe, expect, test } from "vitest";
import { formatProblem } from "@/lib/problem/problem";
import { printType, STRING } from "@/lib/table/data-type";
import { formatTable } from "@/lib/table/format";
import { rowsOf as rowsOfTable } from "@/lib/table/table";
import { parseTimestamp } from "@/lib/table/time-text";
import { setProject, startTestKernel } from "./for-tests";

const kernel = await startTestKernel();

const SHARED = `from datetime import datetime, timedelta
from tecton import *
from tecton.types import *

DAY = timedelta(days=1)
user = Entity(name="user", join_keys=[Field("id", String)])
payments = BatchSource(name="payments", batch_config=HiveConfig("payments", "db", timestamp_field="ts"))
DAILY = dict(sources=[payments], entities=[user], timestamp_field="ts", batch_schedule=DAY)
AMOUNT = dict(DAILY, features=[Attribute("amount", Int64)])
TOTAL = dict(DAILY, aggregation_interval=DAY, features=[Aggregate("sum", 2 * DAY, Field("amount", Int64), "total")])
request = RequestSource([Field("price", Int64)], "request")
`;
const PAYMENTS = `
    columns: {id: String, ts: Timestamp, amount: Int64}
    rows:
      - [a, 2024-03-01T10:00:00Z, 1]
      - [a, 2024-03-02T10:00:00Z, 10]`;
const EVENTS = `events:
  columns: {id: String, ts: Timestamp}
  rows:
    - [a, 2024-03-03]`;
const RANGE = "start: 2024-03-01\nend: 2024-03-03";

/** Line 3 is the decorator, and line 5 the body's first. */
const view = (name, body, parameters = 'mode="spark_sql", **AMOUNT', inputs = "rows") =>
  `from shared import *\n\n@batch_feature_view(${parameters})\ndef ${name}(${inputs}):\n${body.replace(/^/gm, "    ")}\n`;
const caseOf = (name, rest = EVENTS, input = "rows", table = PAYMENTS) =>
  `format: 1\nview: ${name}\ninputs:\n  ${input}:${table}\n${rest}\n`;

const GOOD = {
  "shared.py": SHARED,
  "good.py": view("good", 'return f"SELECT * FROM {rows}"', 'mode="spark_sql", **TOTAL'),
  "good.case.yaml": caseOf(
    "good",
    `${EVENTS}\nexpected: {columns: {good__total: Int64}, rows: [[11]]}\ncompare: {columns: listed}`,
  ),
};

function run(files, path = "it.case.yaml") {
  return setProject(kernel, { ...GOOD, ...files }).runCase(path);
}

/** The output's rows, as text. */
function rowsOf(files) {
  const { output, problems } = run(files);
  expect(output, problems.map(formatProblem).join("\n")).not.toBeNull();
  return formatTable(output)
    .split("\n")
    .slice(2, -1)
    .map((line) => line.trim().replace(/ +/g, " ").replaceAll("T00:00:00Z", ""));
}

describe("one fault gives one message, with its file, line and remedy, and other cases still run", () => {
  const sql = (query) => ({ "it.py": view("it", `return f"""\n${query}\n"""`), "it.case.yaml": caseOf("it") });
  const pandas = (body) => ({ "it.py": view("it", body, 'mode="pandas", **AMOUNT'), "it.case.yaml": caseOf("it") });

  test.each([
    [
      "a syntax error",
      { "it.py": view("it", "return (1 +"), "it.case.yaml": caseOf("it") },
      /^it\.py:5 {2}SyntaxError: '\(' was never closed\. Mend/,
    ],
    [
      "a syntax error in an imported file",
      {
        "it.py": `import base\n${view("it", "return base.QUERY")}`,
        "base.py": "\nx = = 1",
        "it.case.yaml": caseOf("it"),
      },
      /^base\.py:2 {2}SyntaxError/,
    ],
    [
      "an unknown column in SQL",
      sql("SELECT id, ts,\n  amont AS amount\nFROM {rows}"),
      /^it\.py:7 .*amont.*Did you mean.*amount/,
    ],
    [
      "an unknown column that is also a known alias",
      sql("SELECT amount AS x, id,\n  ts, amount FROM {rows}\nWHERE x > 1"),
      /^it\.py:8 .*\bx\b/,
    ],
    ["broken SQL", sql("SELECT id, ts, amount\nFROM {rows}\nWHERE (amount >"), /^it\.py:8 /],
    [
      "an unknown column in PySpark",
      {
        "it.py": view("it", 'kept = rows\nreturn kept.select("amont")', 'mode="pyspark", **AMOUNT'),
        "it.case.yaml": caseOf("it"),
      },
      /^it\.py:6 .*amont.*Did you mean/,
    ],
    [
      "an unknown column in pandas",
      pandas('x = 1\nreturn rows[["id", "amont"]]'),
      /^it\.py:6 .*no column "amont"\. Did you mean "amount"/,
    ],
    [
      "an unknown attribute of a frame",
      pandas("return rows.assign(x=rows.amont)"),
      /^it\.py:5 .*no column "amont"\. Did you mean "amount"/,
    ],
    [
      "a module's alias",
      { ...pandas("return pd.DataFrame(rows)"), "shared.py": `${SHARED}import pandas as pd` },
      /^it\.py:5 .*Put `import pandas as pd` inside/,
    ],
    [
      "a missing feature",
      sql("SELECT id, ts FROM {rows}"),
      /^it\.py:3 .*no column "amount", which is a feature\. Its columns are: id, ts/,
    ],
    [
      "a result of the wrong kind",
      pandas("return None"),
      /^it\.py:4 {2}it returned None\. In pandas mode, return a pandas DataFrame/,
    ],
    [
      "an unknown parameter",
      { "it.py": view("it", "pass", 'mode="pandas",\n  tll=DAY, **AMOUNT'), "it.case.yaml": caseOf("it") },
      /^it\.py:4 .*no parameter "tll"\. Did you mean "ttl"/,
    ],
    [
      "a wrong mock name",
      { "it.case.yaml": caseOf("good", EVENTS, "txns") },
      /^it\.case\.yaml:4 {2}good has no input "txns"\. Its inputs are: rows\.$/,
    ],
    [
      "a missing mock",
      { "it.case.yaml": `view: good\n${EVENTS}` },
      /^it\.case\.yaml:1 {2}good reads payments, which has no data here\. Add a mock called "rows"/,
    ],
    [
      "a mock without the source's timestamp",
      { "it.case.yaml": caseOf("good", EVENTS, "rows", PAYMENTS.replace("ts:", "at:")) },
      /^it\.case\.yaml:4 .*no column "ts"/,
    ],
    [
      "events without a key",
      { "it.case.yaml": caseOf("good", EVENTS.replace("id:", "uid:")) },
      /^it\.case\.yaml:9 .*no column "id", which is a join key/,
    ],
    [
      "an unknown view",
      { "it.case.yaml": caseOf("god") },
      /^it\.case\.yaml:2 {2}The project has no view "god"\. Its views are: good/,
    ],
    [
      "a bad cell",
      { "it.case.yaml": caseOf("good", EVENTS, "rows", PAYMENTS.replace("10]", "ten]")) },
      /^it\.case\.yaml:8 .*ten/,
    ],
    [
      "broken YAML",
      { "it.case.yaml": caseOf("good", EVENTS, "rows", PAYMENTS.replace("1]", "1")) },
      /^it\.case\.yaml:7 /,
    ],
  ])("%s", (_, files, message) => {
    const { status, problems } = run(files);
    expect(problems.map(formatProblem)).toEqual([expect.stringMatching(message)]);
    expect(status).toBe("error");
    expect(new Set([...kernel.load().problems, ...problems].map(formatProblem)).size).toBe(1);
    expect(kernel.runCase("good.case.yaml").status).toBe("passed");
  });
});

test("a SQL error is marked at its own columns", () => {
  const { problems } = run({
    "it.py": view("it", 'return f"SELECT id, ts, amont FROM {rows}"'),
    "it.case.yaml": caseOf("it"),
  });
  expect(problems).toMatchObject([{ line: 5, column: 29, endColumn: 34 }]);
});

test("a mock may leave out a column that the view does not read, and one that it reads is named", () => {
  const body = (column) => view("it", `return f"SELECT id, ts, ${column} AS amount FROM {rows}"`);
  const mock = caseOf("it", EVENTS, "rows", " {columns: {id: String, ts: Timestamp}, rows: [[a, 2024-03-01]]}");
  expect(rowsOf({ "it.py": body("7L"), "it.case.yaml": mock })).toEqual(["a 2024-03-03 7"]);
  expect(run({ "it.py": body("fee"), "it.case.yaml": mock }).problems[0].message).toContain("fee");
});

describe("verdicts", () => {
  const verdict = (rest) => run({ "it.case.yaml": caseOf("good", rest) });

  test("a wrong cell fails at that cell", () => {
    const { status, diff } = verdict(
      `${EVENTS}\nexpected: {columns: {id: String, ts: Timestamp, good__total: Int64}, rows: [[a, 2024-03-03, 10]]}`,
    );
    expect(status).toBe("failed");
    expect(diff.rows).toEqual([{ kind: "changed", expected: 0, actual: 0, columns: ["good__total"] }]);
  });

  test("a case that expects nothing fails, and keeps its output", () => {
    const { status, problems, output } = verdict(EVENTS);
    expect([status, output.rowCount]).toEqual(["failed", 1]);
    expect(problems[0].message).toContain("no expected output yet");
  });

  test("an expected error passes only on a failure with that text", () => {
    const broken = EVENTS.replace("id:", "uid:");
    expect(verdict(`${broken}\nerror: no column "id"`).status).toBe("passed");
    expect(verdict(`${broken}\nerror: something else`).status).toBe("failed");
    expect(verdict(`${EVENTS}\nerror: no column "id"`).status).toBe("failed");
  });
});

describe("methods", () => {
  test.each([
    ["transformation", ["a 2024-03-01T10:00:00Z 1", "a 2024-03-02T10:00:00Z 10"]],
    ["range", ["a 1 2024-03-02 2024-03-03"]],
    ["tiles", ["a 1 2024-03-01 2024-03-02", "a 10 2024-03-02 2024-03-03"]],
    ["history", ["a 1 2024-03-02 2024-03-02"]],
    ["job", ["a 1 2024-03-02", "a 11 2024-03-03"]],
    ["job\naggregation_level: partial", ["a 2024-03-01 2024-03-02 1", "a 2024-03-02 2024-03-03 10"]],
  ])("%s", (method, rows) => {
    expect(rowsOf({ "it.case.yaml": caseOf("good", `method: ${method}\n${RANGE}`) })).toEqual(rows);
  });

  const incremental = view(
    "it",
    `return f"SELECT id, SUM(amount) AS amount, TIMESTAMP '{context.end_time_inclusive}' AS ts FROM {rows} GROUP BY id"`,
    'mode="spark_sql", incremental_backfills=True, ttl=3 * DAY, **AMOUNT',
    "rows, context",
  );

  test("an incremental view serves events from one job for each period", () => {
    expect(rowsOf({ "it.py": incremental, "it.case.yaml": caseOf("it") })).toEqual(["a 2024-03-03 10"]);
  });

  test("a transformation runs once, unless the case asks for periods", () => {
    const amounts = (rest) =>
      rowsOf({ "it.py": incremental, "it.case.yaml": caseOf("it", rest) }).map((row) => row.split(" ")[1]);
    expect(amounts(RANGE)).toEqual(["11"]);
    expect(amounts(`${RANGE}\nby_period: true`)).toEqual(["1", "10"]);
  });

  const realtime = `from shared import *
from good import good

@realtime_feature_view(mode="python", sources=[request, good], features=[Attribute("text", String)], secrets={"s": Secret("a", "b")})
def it(request, history, context):
    print("asked for", request["price"])
    return {"text": f"{context.secrets['s']}{request['price'] + history['total']}@{context.request_timestamp.day}/{datetime.now():%Y.%f}"}

sums = RealtimeFeatureView(name="sums", sources=[request, good], features=[Calculation("sum", "request.price + good.total")])
ratings = FeatureTable(name="ratings", entities=[user], timestamp_field="ts", features=[Attribute("amount", Int64)])
service = FeatureService(name="service", features=[sums, ratings.with_name("r")])
`;
  const context = "now: 2031-01-01T00:00:00.000123Z\ncontext: {secrets: {s: x}, request_timestamp: 2024-03-09}";
  const priced = "events: {columns: {id: String, ts: Timestamp, price: Int64}, rows: [[a, 2024-03-03, 100]]}";
  const direct = (upstream) =>
    `inputs:\n  request: {columns: {price: Int64}, rows: [[100], [200]]}\n  ${upstream}: {columns: {total: Int64}, rows: [[1], [2]]}`;

  test("a realtime view is given one request for each row, with the case's secrets and clock", () => {
    const files = { "it.py": realtime, "it.case.yaml": `view: it\n${context}\n${direct("history")}` };
    expect(rowsOf(files)).toEqual(["x101@9/2031.000123", "x202@9/2031.000123"]);
    expect(run(files).printed).toBe("asked for 100\nasked for 200\n");
  });

  test("so are Calculations", () => {
    expect(rowsOf({ "it.py": realtime, "it.case.yaml": `view: sums\n${direct("good")}` })).toEqual(["101", "202"]);
  });

  test.each(["rows", "payments", "good.rows"])("a realtime view runs from raw rows called %s", (name) => {
    const rows = rowsOf({ "it.py": realtime, "it.case.yaml": caseOf("it", `${priced}\n${context}`, name) });
    expect(rows).toEqual(["a 2024-03-03 100 x111@3/2031.000123"]);
  });

  test("a service reads a feature table from its mock", () => {
    const files = { "it.py": realtime, "it.case.yaml": caseOf("service", `  ratings:${PAYMENTS}\n${priced}`) };
    expect(rowsOf(files)).toEqual(["a 2024-03-03 100 10 111"]);
  });

  test("a Calculation is explained by its operands, and each of those by its rows", () => {
    run({ "it.py": realtime, "it.case.yaml": caseOf("sums", priced) });
    const explain = (moved) => kernel.explain("it.case.yaml", [{ row: 0, column: "sums__sum" }], moved)[0];
    const { sentence, inputs } = explain();
    expect([sentence, ...inputs.map((input) => `${input.name}: ${input.sentence}`)]).toEqual([
      "111 = 100 + 11",
      "request.price: 100 is from row 1 of the events",
      "good.total: 11 = 1 + 10: 2 rows in [1 Mar, 3 Mar)",
    ]);
    expect(inputs[1].rows.map(({ source }) => source)).toEqual([0, 1].map((row) => ({ input: "rows", row })));
    expect(explain({ row: 0, time: parseTimestamp("2024-03-04") }).sentence).toBe("110 = 100 + 10");
  });

  test("so are the cells of a transformation, and of a request that was given directly", () => {
    const sentence = (text, column) => {
      run({ "it.py": realtime, "it.case.yaml": text });
      return kernel.explain("it.case.yaml", [{ row: 1, column }])[0].sentence;
    };
    expect(sentence(caseOf("good", RANGE), "amount")).toBe("10 is what good returned for the row of 2 Mar 10:00");
    expect(sentence(`view: sums\n${direct("good")}`, "sum")).toBe(
      "202 is what sums returned for request.price 200, good.total 2",
    );
  });

  test("a secret that is not mocked is named", () => {
    const { problems } = run({ "it.py": realtime, "it.case.yaml": `view: it\n${direct("history")}` });
    expect(problems.map(formatProblem)).toEqual([
      expect.stringMatching(/^it\.py:7 {2}The secret "s" .* context\.secrets/),
    ]);
  });

  test("a missing key of a request is listed beside those that there are", () => {
    const broken = realtime.replace('request["price"])', 'request["prize"])');
    const { problems } = run({ "it.py": broken, "it.case.yaml": `view: it\n${direct("history")}` });
    expect(problems.map(formatProblem)).toEqual(['it.py:6  KeyError: request has no "prize". Its keys are: price.']);
  });

  test.each([
    [
      "Spark",
      "def above(spark, rows, least):\n    return rows.where(rows.amount >= least).union(spark.createDataFrame([], rows.schema))",
    ],
    ["pandas", "import pandas\ndef above(rows, least):\n    return rows.loc[rows.amount >= least]"],
  ])("a plain %s function is given its tables and arguments", (_, source) => {
    const text = `function: jobs.clean.above\narguments: {least: 5}\ninputs:\n  rows:${PAYMENTS}`;
    expect(rowsOf({ "jobs/clean.py": source, "it.case.yaml": text })).toEqual(["a 2024-03-02T10:00:00Z 10"]);
  });
});

describe("reruns", () => {
  test("an edit to an imported module is seen", () => {
    const files = (factor) => ({
      "lib/factor.py": `FACTOR = ${factor}`,
      "it.py": `from lib.factor import FACTOR\n${view("it", 'return f"SELECT id, ts, amount * {FACTOR} AS amount FROM {rows}"')}`,
      "it.case.yaml": caseOf("it"),
    });
    expect([2, 3].flatMap((factor) => rowsOf(files(factor)))).toEqual(["a 2024-03-03 20", "a 2024-03-03 30"]);
  });

  test("a run names its steps, and counts their rows", () => {
    const { steps } = run({}, "good.case.yaml");
    expect(steps.map(({ name, rowCount }) => `${name}: ${rowCount}`)).toEqual([
      "Filter rows: 2",
      "Transform good: 2",
      "Rows of good: 2",
      "Windows of good: 1",
      "Join to the events: 1",
    ]);
    expect(steps[1].assembled).toBe("SELECT * FROM tecton_rows");
  });

  test("the step that loses the last row is marked", () => {
    const { steps } = run({ "it.case.yaml": caseOf("good", EVENTS.replace("2024", "2025")) });
    expect(steps.filter(({ isEmptied }) => isEmptied).map(({ name }) => name)).toEqual(["Filter rows"]);
  });

  test("each step's SQL can be run again on the run's tables, and gives that step's table", () => {
    for (const { sql, table, rowCount } of run({}, "good.case.yaml").steps) {
      const answer = kernel.query("good.case.yaml", sql);
      expect(answer, sql).toMatchObject({ kind: "rows", table: { rowCount } });
      expect(rowsOfTable(answer.table)).toEqual(rowsOfTable(kernel.query("good.case.yaml", `FROM ${table}`).table));
    }
  });

  test("a query keeps its types, names the tables that there are, and can change nothing", () => {
    setProject(kernel, GOOD);
    const query = (sql) => kernel.query("good.case.yaml", sql);
    expect(rowsOfTable(query("SELECT sum(amount), 1.50, [2], INTERVAL 1 DAY FROM rows; ").table)).toEqual([
      [11n, 150n, [2], "1 day"],
    ]);
    expect(query("FROM payments").message).toContain("The tables are: events, rows, filter_rows,");
    expect(query("SELECT 1); CREATE TABLE t AS (SELECT 1").kind).toBe("error");
    expect(query("FROM range(20000)")).toMatchObject({ isCut: true, table: { rowCount: 10_000 } });
  });

  test("tests are listed and run one at a time, and what they set does not reach a case", () => {
    const tests =
      "import tecton\ndef test_a():\n    tecton.conf.set('TECTON_OFFLINE_RETRIEVAL_COMPUTE_MODE', 'rift')\ndef test_b():\n    assert 1 == 2\n";
    setProject(kernel, { ...GOOD, "test_it.py": tests });
    expect(kernel.runTests([])).toEqual({
      tests: [2, 4].map((line, index) => ({
        id: `test_it.py::test_${"ab"[index]}`,
        location: { file: "test_it.py", line },
      })),
      outcomes: [],
    });
    expect(kernel.runTests(["test_it.py::test_b"]).outcomes).toMatchObject([
      { status: "failed", location: { line: 5 } },
    ]);
    expect(kernel.runTests(["test_it.py::test_a"]).outcomes).toMatchObject([{ status: "passed" }]);
    expect(kernel.runCase("good.case.yaml").status).toBe("passed");
  });

  test("a column of texts crosses from Python as it is, whatever is in it", () => {
    const columns = [["a", "", "é😀"], ["\ufeffa", "b"], ["a\0b", ""], ["\0"], [""], ["a", null], []];
    const { pyodide, database } = kernel.runtime;
    const load = pyodide.runPython(`import json
from viewproof.datatypes import DataType, Field
from viewproof.relation import Relation
def load(text):
    values = json.loads(text)
    relation = Relation.of([Field("text", DataType("string"))], [values], len(values))
    assert relation.rows() == [(value,) for value in values]
    return relation.release()["name"]
load`);
    for (const values of columns) {
      const name = load(JSON.stringify(values));
      expect(database.read({ name, fields: [{ name: "text", type: STRING }] }).columns[0].values).toEqual(values);
    }
  });

  test("no table is left behind, by a run that passes or one that fails", () => {
    const tables = () => kernel.runtime.database.query("FROM duckdb_tables", []).rowCount;
    run({ "it.case.yaml": caseOf("good", EVENTS.replace("id:", "uid:")) });
    const counts = [1, 2, 3].map(() => {
      for (let turn = 0; turn < 4; turn++) for (const path of ["good.case.yaml", "it.case.yaml"]) kernel.runCase(path);
      return tables();
    });
    expect(counts[2]).toBeLessThanOrEqual(counts[0]);
  });

  test("ignored files, tests and virtual environments are not loaded", () => {
    const bomb = "raise RuntimeError('loaded')";
    const unloaded = ["scripts/a.py", "tests/helpers.py", "test_a.py", "conftest.py", "env/lib/a.py", ".hidden/a.py"];
    const files = {
      ...Object.fromEntries(unloaded.map((path) => [path, bomb])),
      ".tectonignore": "scripts/*.py",
      "env/pyvenv.cfg": "",
    };
    expect(setProject(kernel, { ...GOOD, ...files }).load().problems).toEqual([]);
    expect(
      setProject(kernel, { ...GOOD, ...files, "b.c.py": bomb })
        .load()
        .problems.map(formatProblem),
    ).toEqual(["b.c.py:1  RuntimeError: loaded"]);
  });
});

test("a bad setting is reported on its line, and a good one is followed", () => {
  const { settings, problems } = setProject(kernel, {
    ...GOOD,
    "viewproof.yaml": "timestamps: naive\ncompute: flink\nskd: 1.0",
  }).outline();
  expect(settings).toContainEqual({ name: "timestamps", value: "naive", reason: "set in viewproof.yaml" });
  expect(problems.map(formatProblem)).toEqual([
    'viewproof.yaml:2  compute cannot be "flink". Use spark or rift.',
    expect.stringMatching(/^viewproof\.yaml:3 {2}There is no setting "skd"\. Did you mean "sdk"/),
  ]);
});

describe("a new case gets the columns that its view reads", () => {
  const SHOPS = 'BatchSource(name="shops", batch_config=HiveConfig("shops", "db"))';
  const sql = (query) => view("it", `return f"${query}"`);
  const columnsOf = (code, known = []) => {
    const { views } = setProject(kernel, { "shared.py": SHARED, "it.py": code }).outline();
    const inputs = kernel.columnsRead(views[0], known);
    return inputs.map(({ fields }) => fields.map(({ name, type }) => `${name} ${printType(type)}`).join(", "));
  };

  test.each([
    [
      "those of a filter, typed by their use",
      sql("SELECT * FROM {rows} r WHERE r.status = 'ok' AND score > 0.5 AND NOT refunded"),
      ["id String, amount Int64, ts Timestamp, status String, score Float64, refunded Bool"],
    ],
    [
      "the one that is renamed, with the feature's type, and not the feature",
      sql("SELECT id, cents AS amount, ts FROM {rows}"),
      ["id String, ts Timestamp, cents Int64"],
    ],
    [
      "in PySpark",
      view("it", 'return rows.where(rows.kind == 2).select("id", "amount", "ts")', 'mode="pyspark", **AMOUNT'),
      ["id String, amount Int64, ts Timestamp, kind Int64"],
    ],
    [
      "in pandas",
      view("it", 'return rows[rows["is_paid"]][["id", "amount", "ts"]]', 'mode="pandas", **AMOUNT'),
      ["id String, amount Int64, ts Timestamp, is_paid Bool"],
    ],
    [
      "each side of a join its own",
      view(
        "it",
        "return f\"SELECT id, amount, ts FROM {rows} r JOIN {shops} s ON r.shop = s.code WHERE s.city = 'Rome'\"",
        `mode="spark_sql", **dict(AMOUNT, sources=[payments, ${SHOPS}.unfiltered()])`,
        "rows, shops",
      ),
      ["id String, amount Int64, ts Timestamp, shop String", "code String, city String"],
    ],
    [
      "both sides of a join the one that they share",
      view(
        "it",
        'return f"SELECT id, amount, ts FROM {rows} JOIN {shops} USING (shop)"',
        `mode="spark_sql", **dict(AMOUNT, sources=[payments, ${SHOPS}.unfiltered()])`,
        "rows, shops",
      ),
      ["id String, amount Int64, ts Timestamp, shop String", "shop String"],
    ],
    [
      "in pandas, a mask and none of its values, and the feature's type where another would be cast",
      view(
        "it",
        'return rows[rows["paid"]].assign(amount=rows["cents"])[["id", "amount", "ts"]]',
        'mode="pandas", **AMOUNT',
      ),
      ["id String, ts Timestamp, paid Bool, cents Int64"],
    ],
    ["the likely ones, if it cannot run", view("it", "raise ValueError()"), ["id String, amount Int64, ts Timestamp"]],
  ])("%s", (_, code, columns) => {
    expect(columnsOf(code)).toEqual(columns);
  });

  test("and all that another case has", () => {
    const known = [{ name: "rows", fields: [{ name: "memo", type: STRING }] }];
    expect(columnsOf(sql("SELECT id, amount, ts FROM {rows}"), known)[0].split(", ").sort()).toEqual([
      "amount Int64",
      "id String",
      "memo String",
      "ts Timestamp",
    ]);
  });
});
