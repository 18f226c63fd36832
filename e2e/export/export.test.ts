import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { exportedProject } from "@/lib/export/exported";
import { setProject, startTestKernel } from "@/lib/kernel/for-tests";
import { readFolder } from "@/lib/server/folder/read";
import { folderOf, ROOT, viewproof } from "../command";
import { EVENTS, expecting, INPUTS, projectOf, total, VIEWS } from "./project";

const kernel = await startTestKernel();

/** Each case's verdict, and that of its exported test, by the case's name. */
function exportAndRun(project) {
  const exported = setProject(kernel, project).exportCases();
  expect(exported.problems).toEqual([]);
  const asCases = new Map(exported.tests.map(({ path }) => [path, kernel.runCase(path).status]));
  const asBytes = Object.entries(project).map(([path, content]) => [path, Buffer.from(content)]);
  const { files, paths } = exportedProject(new Map(asBytes), exported);
  const { outcomes } = setProject(kernel, Object.fromEntries(files)).runTests([...paths.values()]);
  return exported.tests.map(({ path, text }) => {
    const { status, detail } = outcomes.find(({ id }) => id.startsWith(paths.get(path)));
    return { name: path.replace(".case.yaml", ""), asCase: asCases.get(path), status, detail, text };
  });
}

const others = (results, status) => results.filter((each) => each.status !== status || each.asCase !== status);
const RANGE = "start: 2024-03-01\nend: 2024-03-03";
const SAME = "function: views.same";
const given = (columns, ...rows) => expecting(columns, ...rows).replace(/^expected: (.*)/, "inputs: {rows: $1}");

describe("export", () => {
  // The counts are those of the real SDKs and libraries, in docs/export.md.
  test.each([
    ["fraud-detection", 7, 2],
    ["sdk-0.7", 2, 2],
    ["glue-job", 2, 0],
    ["koheesio-tasks", 2, 0],
  ])("of the tests of %s, %i pass and %i are skipped", (example, passed, skipped) => {
    const results = exportAndRun(Object.fromEntries(readFolder(join(ROOT, "examples", example)).files));
    expect(results.filter(({ status }) => status === "failed")).toEqual([]);
    const count = (wanted) => results.filter(({ status }) => status === wanted).length;
    expect([count("passed"), count("skipped")]).toEqual([passed, skipped]);
  });

  test("each method, compute and type is exported as a test that passes", () => {
    const columns =
      '"a`b": String, big: Int64, f: Float32, x: Float64, d: "Decimal(20, 2)", day: Date, t: Timestamp, bytes: Binary, ' +
      'span: Duration, list: Array(Float32), map: "Map(String, Bool)", pair: "Struct(a: Int32, b: Timestamp)"';
    const row =
      '"\\"\\\\\\n\\u202e😀", 9007199254740993, 0.1, .nan, 0.10, 2024-02-29, 1969-12-31T23:59:59.5Z, 0x00ff, PT1.5S, ' +
      "[0.1, null], {k: true}, {a: 1, b: 2024-03-01}";
    const rows = [row, Array(12).fill("null").join(", ")];
    const results = exportAndRun(
      projectOf({
        events: ['description: Ends with """ and \\', "view: spend", INPUTS, EVENTS, total(11)],
        rift: ["view: spend", "compute: rift", INPUTS, EVENTS, total(11)],
        range: [
          "view: latest\nmethod: range\nmax_lookback: P1D",
          RANGE,
          INPUTS,
          "entities: {columns: {id: String}, rows: [[a]]}",
          expecting("n: Int64, _valid_from: Timestamp", "1, 2024-03-02"),
          "compare: {columns: listed}",
        ],
        tiles: [
          "view: spend\nmethod: tiles",
          RANGE,
          INPUTS,
          expecting("sum_n: Int64", "1", "10"),
          "compare: {columns: listed}",
        ],
        job: [
          "view: spend\nmethod: job",
          RANGE,
          INPUTS,
          expecting("total: Int64", "1", "11"),
          "compare: {columns: listed}",
        ],
        by_row: [
          "view: cost",
          'context: {secrets: {fee: "0.1"}, resources: {tax: {rate: 2.0}}}',
          "inputs: {request: {columns: {price: Int64}, rows: [[3]]}, past: {columns: {n: Int64}, rows: [[1]]}}",
          expecting("cost: Float32", "7.1"),
        ],
        by_frame: [
          "view: day\ncontext: {request_timestamp: 2024-03-09}",
          "inputs: {request: {columns: {price: Int64}, rows: [[100]]}}",
          expecting("day: Int64", "109"),
        ],
        raises: ["view: spend", INPUTS.replace("10,", "-1,"), EVENTS, "error: a refund"],
        near: [SAME, given("x: Float64", "1.004"), expecting("x: Float64", "1"), "compare: {absolute: 0.01}"],
        types: [SAME, given(columns, ...rows), expecting(columns, ...rows.toReversed())],
      }),
    );
    expect(others(results, "passed")).toEqual([]);
    expect(results[2].text).toContain('("a", 1, at("2024-03-01T12:00:00")),  # the first day');
  });

  test("a case that fails is exported as a test that fails", () => {
    const differing = (type, actual, expected, more = "") => [
      SAME,
      given(`x: ${type}`, ...actual),
      expecting(`x: ${type}`, ...expected),
      more,
    ];
    const results = exportAndRun(
      projectOf({
        value: ["view: spend", INPUTS, EVENTS, total(10)],
        on_rift: ["view: spend", "compute: rift", INPUTS, EVENTS, total("null")],
        no_error: ["view: spend", INPUTS, EVENTS, "error: a refund"],
        other_error: ["view: spend", INPUTS.replace("10,", "-1,"), EVENTS, "error: a chargeback"],
        column: ["view: spend", INPUTS, EVENTS, expecting("spend__total: Int64", "11")],
        repeat: differing("Int64", ["1", "1"], ["1"]),
        missing: differing("Int64", [], ["1"]),
        digit: differing("Int64", ["9007199254740993"], ["9007199254740992"]),
        nan: differing("Float64", [".nan"], ["null"]),
        float: differing("Float64", ["1.00000001"], ["1"]),
        empty: differing("String", ['""'], ["null"]),
        microsecond: differing("Timestamp", ["2024-03-01T00:00:00.000001Z"], ["2024-03-01"]),
        order: differing("Int64", ["1", "2"], ["2", "1"], "compare: {ordered: true}"),
      }),
    );
    expect(others(results, "failed")).toEqual([]);
    expect(results.filter(({ detail }) => !/AssertionError|DID NOT RAISE/.test(detail))).toEqual([]);
  });

  test("what Tecton cannot run offline is skipped, with the reason", () => {
    const spend = ["view: spend", INPUTS, EVENTS];
    const results = exportAndRun(
      projectOf({
        by_period: [...spend, total(11), "by_period: true"],
        clock: [...spend, total(11), "now: 2030-01-01"],
        new: spend,
        realtime: ["view: cost", INPUTS, EVENTS, total(11)],
        secret: [...spend, total(11), "context: {secrets: {a: b}}"],
        tie: ["view: latest", INPUTS.replace("03-01T12", "03-02T00"), EVENTS, total(11)],
        wording: ["view: spend", INPUTS, EVENTS.replace("id:", "di:"), "error: join key"],
      }),
    );
    const reasons = [/period by period/, /clock/, /no expected/, /ignores mock_inputs/, /secrets/, /a tie/, /words/];
    expect(results).toMatchObject(
      reasons.map((reason) => ({ status: "skipped", detail: expect.stringMatching(reason) })),
    );
  });

  test("the shared module takes no name that the project has", () => {
    const project = { ...projectOf({ a: ["view: spend", INPUTS, EVENTS, total(11)] }), "case_tables.py": "" };
    expect(exportAndRun(project)).toMatchObject([
      { status: "passed", text: expect.stringContaining("from case_tables_2 import") },
    ]);
  });

  test("the command copies the project, keeps a case that it cannot read, and overwrites nothing", async () => {
    const good = ["view: latest", RANGE, INPUTS, expecting("n: Int64", "1", "10")];
    const project = folderOf(projectOf({ "cases/good": good, bad: ["view: lost"] }));
    const out = join(folderOf({}), "out");
    const { status, stdout, lastLine } = await viewproof(["export", project, "--out", out]);
    expect(stdout).toContain("✓ cases/good.case.yaml → tests/cases/test_good.py\nbad.case.yaml:1  The project has no");
    expect([status, lastLine]).toEqual([1, "1 case exported, 0 of them as skipped; 1 could not be"]);
    expect([...readFolder(out).files.keys()].sort()).toEqual([
      ".tecton",
      "bad.case.yaml",
      "case_tables.py",
      "repo.yaml",
      "tests/cases/test_good.py",
      "views.py",
    ]);
    expect(await viewproof(["export", project, "--out", out])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is not an empty folder"),
    });
  });
});

describe("capture", () => {
  const TESTS = `from datetime import datetime
from unittest import mock
import pandas
from tecton import MockContext
import views
from views import cost, day, latest, spend

START, END = datetime(2024, 3, 1), datetime(2024, 3, 3)
ROWS = pandas.DataFrame({"id": ["a", "a"], "n": [1, 10], "ts": [datetime(2024, 3, 1, 12), datetime(2024, 3, 2)]})
EVENTS = pandas.DataFrame({"id": ["a"], "ts": [END]})
REQUEST = {"request": {"price": 3}, "past": {"n": 1}}

def test_events():
    assert spend.get_features_for_events(EVENTS, mock_inputs={"rows": ROWS}).to_pandas().spend__total[0] == 11

def test_the_others():
    mocks = {"rows": ROWS}
    latest.get_features_in_range(START, END, EVENTS[["id"]], views.DAY, mock_inputs=mocks)
    spend.test_run(START, END, "partial", **mocks)
    day.run_transformation({"request": pandas.DataFrame({"price": [1, 2]})}, request_timestamp=END)
    cost.run_transformation({**REQUEST, "context": MockContext(secrets={"fee": "007"}, resources={"tax": {"rate": 2.0}})})
    spend.run_transformation(START, END, mocks, compute_mode="rift")

def test_failing():
    assert spend.run_transformation(START, END, {"rows": ROWS}) is None

def test_nothing():
    pass

def test_object():
    cost.run_transformation({**REQUEST, "context": MockContext(secrets={"fee": "1"}, resources={"tax": {"rate": 2, 1: object()}})})

def test_patched():
    with mock.patch.object(pandas.DataFrame, "assign", lambda self, day: pandas.DataFrame({"day": [0]})):
        day.run_transformation({"request": pandas.DataFrame({"price": [1]})}, request_timestamp=END)
`;
  const capture = (...names) =>
    setProject(kernel, { "views.py": VIEWS, "test_it.py": TESTS }).captureCases(
      names.map((name) => `test_it.py::${name}`),
    );

  test("a retrieval becomes a case with the test's tables, and its output as the expected one", () => {
    expect(capture("test_events").cases.map(({ text }) => text)).toEqual([
      `format: 1
view: spend
description: From test_it.py::test_events
method: events
inputs:
  rows:
    columns: {id: String, n: Int64, ts: Timestamp}
    rows:
      - [a, 1,  2024-03-01T12:00:00Z]
      - [a, 10, 2024-03-02T00:00:00Z]
events:
  columns: {id: String, ts: Timestamp}
  rows:
    - [a, 2024-03-03T00:00:00Z]
expected:
  columns: {id: String, ts: Timestamp, spend__total: Int64}
  rows:
    - [a, 2024-03-03T00:00:00Z, 11]
`,
    ]);
  });

  test("each retrieval of a test becomes a case that passes", () => {
    const { cases, refusals } = capture("test_the_others");
    expect(refusals).toEqual([]);
    const settings = [
      /max_lookback: P1D/,
      /aggregation_level: partial/,
      /request_timestamp: 2024-03-03/,
      /fee: "007"/,
      /compute: rift/,
    ];
    expect(cases.map(({ text }) => text)).toEqual(settings.map((setting) => expect.stringMatching(setting)));
    setProject(kernel, projectOf(Object.fromEntries(cases.map(({ text }, at) => [at, [text]]))));
    expect(kernel.roles().cases.map((path) => kernel.runCase(path).status)).toEqual(Array(5).fill("passed"));
  });

  test("a failing test's output is not accepted, and what no case can say is refused", () => {
    const { cases, refusals } = capture("test_failing", "test_nothing", "test_object", "test_patched");
    expect(cases).toMatchObject([{ hasExpected: false, text: expect.not.stringContaining("expected:") }]);
    expect(refusals.map(({ reason }) => reason)).toEqual(
      [/retrieves no features/, /only plain data/, /another result/].map((reason) => expect.stringMatching(reason)),
    );
  });

  test("the command writes the case beside one of the same name", async () => {
    const sparkTest = `from datetime import datetime
from views import latest
def test_none(tecton_pytest_spark_session):
    rows = tecton_pytest_spark_session.createDataFrame([], "id string, n long, ts timestamp")
    latest.run_transformation(datetime(2024, 3, 1), datetime(2024, 3, 2), {"rows": rows})
`;
    const project = folderOf({ "views.py": VIEWS, "test_it.py": sparkTest, "cases/latest/none.case.yaml": "# mine" });
    const { status, stdout } = await viewproof(["capture", project]);
    expect([status, stdout]).toEqual([
      0,
      "✓ test_it.py::test_none → cases/latest/none_2.case.yaml\n\n1 case written\n",
    ]);
    expect(readFileSync(join(project, "cases/latest/none.case.yaml"), "utf8")).toBe("# mine");
    expect(existsSync(join(project, "cases/latest/none_2.case.yaml"))).toBe(true);
  });
});
