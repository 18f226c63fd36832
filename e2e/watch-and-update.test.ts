import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderOf, ROOT, viewproof } from "./command";

const viewOf = (body: string) => `from tecton import Attribute, RequestSource, realtime_feature_view
from tecton.types import Field, Int64

@realtime_feature_view(mode="python", sources=[RequestSource([Field("x", Int64)])], features=[Attribute("y", Int64)])
def doubled(request):
    ${body}
`;
const DOUBLED = viewOf('return {"y": request["x"] * 2}');
const CASE = "view: doubled\ninputs:\n  request: {columns: {x: Int64}, rows: [[21]]}\n";
const expecting = (y) => `${CASE}expected:\n  columns: {y: Int64}\n  rows:\n    - [${y}]  # kept\n`;

test("--update accepts the outputs that differ or are missing, and no others", async () => {
  const untouched = {
    "right.case.yaml": expecting("42.0"),
    "error.case.yaml": `${CASE}error: boom\n`,
    "broken.case.yaml": expecting(1).replace("doubled", "lost"),
    "shared.csv": "y\n2\n",
    "sharer.case.yaml": `${CASE.replace("21", "1")}expected: {file: shared.csv}\n`,
  };
  const folder = folderOf({
    ...untouched,
    "views.py": DOUBLED,
    "wrong.case.yaml": expecting(41),
    "new.case.yaml": CASE,
    "file.case.yaml": `${CASE}expected: {file: own.csv}\n`,
    "own.csv": "y\n1\n",
    "leaver.case.yaml": `${CASE}expected: {file: shared.csv}\n`,
  });
  const { status, stdout, lastLine } = await viewproof(["test", folder, "--update"]);
  const read = (path) => readFileSync(join(folder, path), "utf8");

  expect(stdout.match(/(?<=Updated ).*/g)).toEqual([
    "file.case.yaml",
    "own.csv",
    "leaver.case.yaml",
    "new.case.yaml",
    "wrong.case.yaml",
  ]);
  expect([status, lastLine]).toEqual([1, "6 passed, 2 failed, 0 skipped"]);
  expect(read("wrong.case.yaml")).toBe(expecting(42));
  expect(read("new.case.yaml")).toBe(expecting(42).replace("  # kept", ""));
  expect(read("file.case.yaml")).toContain("columns: {y: Int64}");
  expect(read("own.csv")).toBe("y\n42\n");
  for (const [path, text] of Object.entries(untouched)) expect(read(path)).toBe(text);
});

test("--watch runs again after each change, and Ctrl+C ends it inside an endless loop", async () => {
  const folder = folderOf({ "views.py": DOUBLED, "a.case.yaml": expecting(42), "node_modules/x.py": "" });
  const args = [join(ROOT, "bin/viewproof.js"), "test", folder, "--watch", "--junit", join(folder, "junit.xml")];
  const child = spawn(process.execPath, args, { env: { ...process.env, NO_COLOR: "1" } });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  child.stdout.on("data", (text) => {
    output += text;
  });
  async function after(change: Record<string, string | null>, sign = "Watching") {
    output = "";
    for (const [path, text] of Object.entries(change)) {
      if (text === null) rmSync(join(folder, path));
      else writeFileSync(join(folder, path), text);
    }
    while (!output.includes(sign)) await once(child.stdout, "data");
    return output;
  }

  expect(await after({})).toContain("1 passed, 0 failed");
  const tripled = await after({ "node_modules/x.py": "1", "views.py": DOUBLED.replace("* 2", "* 3") });
  expect(tripled).toMatch(/^\nChanged: views\.py\n.*42 → 63.*0 passed, 1 failed/s);
  expect(await after({ "a.case.yaml": null, "b.case.yaml": expecting(63) })).toContain("1 passed, 0 failed");
  expect(await after({ "test_a.py": "def test_a():\n    assert 1 == 2\n" })).toContain("1 passed, 1 failed");
  expect(await after({ "test_a.py": "def test_a():\n    assert 2 == 2\n" })).toContain("2 passed, 0 failed");

  const endless =
    'def test_a(capsys):\n    with capsys.disabled():\n        print("looping")\n    while True:\n        pass\n';
  await after({ "test_a.py": endless }, "looping");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
});
