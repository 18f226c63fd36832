import { describe, expect, test } from "vitest";
import { setProject, startTestKernel } from "@/lib/kernel/for-tests";
import { folderOf, viewproof } from "../command";
import { caseOf, EVENTS, ROWS, realtime, UNBOUNDED, view } from "./views";

const kernel = await startTestKernel();

function check(code, text = caseOf(), skipped = []) {
  const report = setProject(kernel, { "it.py": code, "it.case.yaml": text }).checkLeaks("it.case.yaml", skipped);
  expect(report.problems).toEqual([]);
  return report;
}

const failed = (report) => [...new Set(report.findings.map((finding) => finding.check))];

const LEAD = view("SELECT id, LEAD(amount) OVER (PARTITION BY id ORDER BY ts) AS x, ts FROM {rows}");
const PLAIN = view("SELECT id, amount AS x, ts FROM {rows}");

describe("the future", () => {
  test("an unfiltered source with no upper bound is caught, with the feature and the row", () => {
    expect(check(UNBOUNDED).findings).toEqual([
      {
        check: "future",
        features: ["it__x"],
        evidence:
          "For [a, 2024-03-03T09:00:00Z] it changes from 111 to 11 when the later row " +
          "[a, 100, 2024-03-05T12:00:00Z] of rows is removed.",
        remedy: expect.stringContaining("Bound the source"),
        location: { file: "it.case.yaml", line: 8 },
        row: { input: "rows", index: 2 },
      },
    ]);
  });

  test("the same view passes once its source ends with the job", () => {
    const bounded = UNBOUNDED.replace("unfiltered()", "select_range(TectonTimeConstant.UNBOUNDED_PAST, END)");
    expect(check(bounded)).toMatchObject({ findings: [], gaps: [] });
  });

  test("a lead is caught although the case's own job ends before the row that it reads", () => {
    const [finding] = check(LEAD).findings;
    expect(finding).toMatchObject({ check: "future", row: { index: 2 } });
    expect(finding.evidence).toMatch(/^Take one backfill over all the rows\. .* from 100 to NULL /);
  });

  test("a whole-table mean is caught on Rift, in pandas", () => {
    const centred = view('return rows.assign(x=rows.amount - rows.amount.mean())[["id", "x", "ts"]]', {
      mode: "pandas",
    });
    const [finding] = check(centred, caseOf({ rest: `${EVENTS}\ncompute: rift` })).findings;
    // 10 - 111 / 3, and 10 - 11 / 2.
    expect(finding.evidence).toMatch(/from -27 to 4\.5 when the later row \[a, 100/);
  });

  test("a later row that is no maximum is made one", () => {
    const scaled = view("SELECT id, amount / MAX(amount) OVER () AS x, ts FROM {rows}");
    const [finding] = check(scaled, caseOf({ rows: ROWS.with(2, "[a, 2, 2024-03-05T12:00:00Z]") })).findings;
    expect(finding.evidence).toMatch(/from 1 to 0\.588\d+ .* becomes \[a, 17, 2024-03-05T12:00:00Z\]/);
  });

  test("a case with no later row is given some", () => {
    const [finding] = check(LEAD, caseOf({ rows: ROWS.slice(0, 2) })).findings;
    expect(finding.evidence).toContain("a later row, [a, 10, 2024-03-03T09:00:00.000001Z], is added to rows");
  });

  test("a row that is stamped earlier than it came is caught", () => {
    const backdated = view(
      "SELECT id, amount AS x, DATE_TRUNC('month', ts) + INTERVAL 1 HOUR * amount / 100 AS ts FROM {rows}",
    );
    expect(check(backdated).findings[0]).toMatchObject({ check: "future", row: { index: 2 } });
  });

  test("of many later rows, the one that matters is named", () => {
    const others = Array.from({ length: 9 }, (_, hour) => `[b, 5, 2024-03-05T${hour + 10}:00:00Z]`);
    expect(check(LEAD, caseOf({ rows: [...others, ...ROWS] })).findings[0].row).toEqual({ input: "rows", index: 11 });
  });

  test("a case without events is asked for each row when it is first served", () => {
    const [finding] = check(LEAD, caseOf({ rest: "start: 2024-03-01\nend: 2024-03-03" })).findings;
    expect(finding.evidence).toMatch(/^For \[a, 2024-03-02T00:00:00Z\] it changes from 10 to 100/);
  });

  test("a leak is followed through a realtime function that fails on a missing value", () => {
    const code = `${UNBOUNDED}\n${realtime('return {"y": past["x"] * 2}', { mode: "python", sources: "it", parameters: "past" })}`;
    const [finding] = check(code, caseOf({ subject: "now" })).findings;
    expect(finding).toMatchObject({ check: "future", features: ["now__y"] });
  });

  test("rows of the same period may shape a value, since they are all past when it is served", () => {
    const daily = view("SELECT id, SUM(amount) AS x, DATE_TRUNC('day', ts) AS ts FROM {rows} GROUP BY 1, 3");
    expect(check(daily, caseOf({ rows: [...ROWS, "[a, 3, 2024-03-02T23:59:59.999999Z]"] })).findings).toEqual([]);
  });

  test("no row is made up where the view may take its time from text", () => {
    const byText = view("SELECT id, SUM(amount) AS x, TO_TIMESTAMP(day) AS ts FROM {rows} GROUP BY id, day");
    const rows = ["[a, 1, 2024-03-02, 2024-03-02T12:00:00Z]"];
    expect(check(byText, caseOf({ rows, columns: "amount: Float64, day: String" }))).toMatchObject({
      findings: [],
      gaps: [expect.stringContaining("rows repeats its time in day")],
    });
  });
});

describe("the other checks", () => {
  test("a running sum differs between a backfill and scheduled jobs, and sees no future", () => {
    const report = check(view("SELECT id, SUM(amount) OVER (PARTITION BY id ORDER BY ts) AS x, ts FROM {rows}"));
    expect(failed(report)).toEqual(["periods"]);
    expect(report.findings[0].evidence).toContain("from 11 to 10 when each period has a job of its own");
  });

  test("the first of a group depends on the order of rows, and the row that moves is named", () => {
    const first = view(
      'return rows.assign(x=rows.amount, ts=rows.ts.dt.floor("D")).drop_duplicates(["id", "ts"])[["id", "x", "ts"]]',
      { mode: "pandas" },
    );
    const report = check(first, caseOf({ rows: [ROWS[0], ROWS[1], "[a, 20, 2024-03-02T13:00:00Z]", ROWS[2]] }));
    expect(report.findings).toMatchObject([{ check: "order", row: { input: "rows", index: 2 } }]);
    expect(report.findings[0].evidence).toContain("from 10 to 20");
  });

  test("floats that are summed in another order are no finding", () => {
    const daily = view("SELECT id, SUM(amount) AS x, DATE_TRUNC('day', ts) AS ts FROM {rows} GROUP BY 1, 3");
    const rows = [0.1, 0.2, -0.3].map((amount, hour) => `[a, ${amount}, 2024-03-02T0${hour}:00:00Z]`);
    expect(check(daily, caseOf({ rows })).findings).toEqual([]);
  });

  test.each([
    ["an age in SQL", view("SELECT id, DOUBLE(DATEDIFF(CURRENT_DATE(), ts)) AS x, ts FROM {rows}")],
    [
      "a filter that keeps no old row",
      view("SELECT id, amount AS x, ts FROM {rows} WHERE ts > NOW() - INTERVAL 30 DAYS"),
    ],
    [
      "Python's own clock",
      view('return rows.assign(x=float(datetime.now().hour))[["id", "x", "ts"]]', { mode: "pandas" }),
    ],
  ])("%s depends on the clock, unless that check is skipped", (_, code) => {
    expect(failed(check(code))).toEqual(["clock"]);
    expect(failed(check(code, caseOf(), ["clock"]))).toEqual([]);
  });

  test("a random value is reported as that, and as nothing else", () => {
    const report = check(view("SELECT id, RAND() AS x, ts FROM {rows}"));
    expect([failed(report), report.gaps]).toEqual([["chance"], [expect.stringContaining("no two runs agree")]]);
  });

  const REQUESTS = "view: now\ninputs: {request: {columns: {price: Int64}, rows: [[1], [3]]}}";

  test("a mean over a batch of requests depends on the other requests", () => {
    const code = realtime('return request.assign(y=request.price - request.price.mean())[["y"]]');
    expect(check(code, REQUESTS).findings).toMatchObject([
      { check: "requests", features: ["y"], evidence: expect.stringContaining("In row 1 it changes from -1 to 0") },
    ]);
  });

  test("the request's own time is not the clock", () => {
    const code = realtime('return {"y": float(context.request_timestamp.year)}', { mode: "python" });
    expect(check(code, REQUESTS)).toMatchObject({ findings: [], gaps: [] });
  });

  test("a plain function is checked for order", () => {
    const text = "function: it.head\ninputs: {rows: {columns: {n: Int64}, rows: [[1], [2]]}}";
    expect(failed(check("def head(rows):\n    return rows.limit(1)\n", text))).toEqual(["order"]);
  });
});

test("a case that cannot run says why, and one that expects an error is left out", () => {
  setProject(kernel, {
    "it.py": PLAIN,
    "a.case.yaml": caseOf({ subject: "at" }),
    "b.case.yaml": "view: at\nerror: no",
  });
  expect(kernel.checkLeaks("a.case.yaml").problems).toMatchObject([{ file: "a.case.yaml", line: 1 }]);
  expect(kernel.checkLeaks("b.case.yaml")).toMatchObject({ problems: [], gaps: [expect.stringContaining("error")] });
});

test("the command prints each finding on its row, names the views without a case, and fails", async () => {
  const files = { "it.py": `${UNBOUNDED}\n${realtime("pass", { mode: "python" })}`, "it.case.yaml": caseOf() };
  const { status, stdout, lastLine } = await viewproof(["leaks", folderOf(files)]);
  expect(stdout).toContain("✗ it.case.yaml\n  it.case.yaml:8  it__x sees the future.\n    For [a, ");
  expect(stdout).toContain("Not checked, for want of a case: now");
  expect([status, lastLine]).toEqual([1, "1 finding in 1 case"]);
});
