import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderOf, viewproof } from "./command";

const VIEW = `from tecton import Attribute, RequestSource, realtime_feature_view
from tecton.types import Field, Int64

@realtime_feature_view(mode="python", sources=[RequestSource([Field("x", Int64)])], features=[Attribute("y", Int64)])
def doubled(request):
    return {"y": request["x"] * 2}
`;
const caseExpecting = (y, view = "doubled") =>
  `format: 1\nview: ${view}\ninputs:\n  request: {columns: {x: Int64}, rows: [[21]]}\nexpected: {columns: {y: Int64}, rows: [[${y}]]}\n`;
const TESTS = `import os
import pytest
from neighbour import ONE

def test_fixture(repo_fixture):
    assert repo_fixture.get_feature_view("doubled").run_transformation({"request": {"x": ONE}}) == {"y": 2}

@pytest.mark.slow
def test_environment():
    assert (os.environ.get("TECTON_FLAG"), os.environ.get("OTHER")) == ("on", None)

@pytest.mark.skip(reason="<not> & \\"yet\\"")
def test_skipped():
    pass
`;
const PROJECT = {
  ".tecton": "",
  "views.py": VIEW,
  "cases/right.case.yaml": caseExpecting(42),
  "cases/wrong.case.yaml": caseExpecting(41),
  "a/tests/neighbour.py": "ONE = 1",
  "a/tests/test_views.py": TESTS,
  "b/test_views.py": "def test_same_file_name():\n    assert 1 + 1 == 3\n",
};
const env = { TECTON_FLAG: "on", OTHER: "kept out" };

test("cases and tests run together, from any folder, and each failure is shown", async () => {
  const folder = folderOf(PROJECT);
  const junit = join(folder, "out/junit.xml");
  const summary = join(folder, "out/summary.md");
  const old = folderOf({ ...PROJECT, "cases/wrong.case.yaml": caseExpecting(40) });
  const args = ["test", folder, "--junit", junit, "--markdown", summary, "--against", old];
  const { status, stdout, lastLine } = await viewproof(args, { env, cwd: "/" });

  expect([status, lastLine]).toEqual([1, "3 passed, 2 failed, 1 skipped"]);
  expect(stdout).toMatch(/✗ cases\/wrong\.case\.yaml\n.*1 changed cell.*\n(.*\n)*?.*41 → 42/);
  expect(stdout).toContain("Row 1, y: 42 is what doubled returned for request.x 21");
  expect(stdout).toContain("assert (1 + 1) == 3");
  expect(readFileSync(summary, "utf8")).toMatch(/^## Viewproof: ✗ 2 failures.*41 → 42.*1 changed case.*y: 40 → 41/s);
  const xml = readFileSync(junit, "utf8");
  expect(xml).toContain('tests="6" failures="2" errors="0" skipped="1"');
  expect(xml).toMatch(/name="cases\/wrong\.case\.yaml"[^>]*><failure /);
  expect(xml).toMatch(/classname="a\.tests\.test_views" name="test_skipped".*&#60;not&#62; &#38; &#34;yet&#34;/);
});

describe("narrowing", () => {
  test.each([
    [["-k", "right or (fixture and not nothing)"], "2 passed, 0 failed, 0 skipped", 0],
    [[".", "a/tests/test_views.py::test_fixture", "cases"], "2 passed, 1 failed, 0 skipped", 1],
    [["cases/right.case.yaml"], "1 passed, 0 failed, 0 skipped", 0],
    [["--default-compute-mode", "rift", "--", "-m", "slow", "-q"], "1 passed, 0 failed, 0 skipped", 0],
  ])("%j", async (args, summary, expected) => {
    const { status, lastLine } = await viewproof(["test", ...args], { env, cwd: folderOf(PROJECT) });
    expect([lastLine, status]).toEqual([summary, expected]);
  });
});

test("a file that does not load is reported once, and what does not need it still runs", async () => {
  const folder = folderOf({
    "views.py": VIEW,
    "broken.py": `${VIEW.replace("doubled", "tripled")}    x = = 1\n`,
    "stray.py": "import nothing_like_it",
    "right.case.yaml": caseExpecting(42),
    "one.case.yaml": caseExpecting(63, "tripled"),
    "two.case.yaml": caseExpecting(63, "tripled"),
  });
  const { status, stdout, lastLine } = await viewproof(["test", folder]);
  expect(stdout.match(/broken\.py:7 {2}SyntaxError/g)).toHaveLength(1);
  expect(stdout).toMatch(/stray\.py:1 .*wheels\//);
  expect([status, lastLine]).toEqual([1, "1 passed, 3 failed, 0 skipped"]);
});

test("frames that differ in a pytest test are shown as a table diff", async () => {
  const source = `import pandas
def test_frames():
    pandas.testing.assert_frame_equal(pandas.DataFrame({"k": ["a ", "b"]}), pandas.DataFrame({"k": ["a", "b"]}))
`;
  const { stdout } = await viewproof(["test", folderOf({ "test_frames.py": source })]);
  expect(stdout).not.toContain("/lib/python");
  expect(stdout).toMatch(/Table diff(.*\n)*?.*a → "a "/);
});

describe("a command that cannot run exits with 2, and says why", () => {
  test.each([
    [["test", "nowhere"], "does not exist"],
    [["plan", "views.py"], "is a file"],
    [["test", ".", "missing.py"], "does not exist"],
    [["test", ".", ".."], "outside the project"],
    [["test", "--colour"], "unknown option"],
    [["test", "--against", "."], "Add --markdown"],
    [["test", "-k", "a and"], "no valid expression"],
    [["test", "--", "--no-such-flag"], "pytest could not run"],
    [["test", "cases/right.case.yaml", "-k", "wrong"], "Nothing in"],
    [["frobnicate"], "unknown command"],
  ])("%j", async (args, reason) => {
    const { status, stderr } = await viewproof(args, { cwd: folderOf(PROJECT) });
    expect(stderr).toContain(reason);
    expect(status).toBe(2);
  });
});

test("a stack overflow that ends Python is blamed on the code, and not on Viewproof", async () => {
  const folder = folderOf({ "deep.py": "import json\njson.loads('[' * 1_000_000)", "a.case.yaml": "function: deep.f" });
  const { status, stderr } = await viewproof(["test", folder]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("error: Python ran out of stack")]);
});

test("cases that are shared among threads are reported in order, each with its own diff", async () => {
  const names = Array.from({ length: 300 }, (_, index) => `${1000 + index}.case.yaml`);
  const isWrong = (index) => index % 50 === 49;
  // Slow enough that the second thread has started while there are cases left.
  const slow = VIEW.replace("    return", "    import time\n    time.sleep(0.01)\n    return");
  const cases = names.map((name, index) => [name, caseExpecting(isWrong(index) ? 5000 + index : 42)]);
  const { stdout, lastLine } = await viewproof([
    "test",
    folderOf({ "views.py": slow, ...Object.fromEntries(cases) }),
    "--jobs",
    "2",
  ]);
  expect(stdout.match(/^[✓✗] .*|\b5\d{3}\b/gm)).toEqual(
    names.flatMap((name, index) => (isWrong(index) ? [`✗ ${name}`, `${5000 + index}`] : [`✓ ${name}`])),
  );
  expect(lastLine).toBe("294 passed, 6 failed, 0 skipped");
});
