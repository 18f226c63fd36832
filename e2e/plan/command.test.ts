import { expect, test } from "vitest";
import { folderOf, viewproof } from "../command";
import { batchView, lineOf, repository } from "./definitions";
import { edited, SHOP } from "./shop";

const PROTECTED = edited(SHOP, 'name="checkout"', 'name="checkout", prevent_destroy=True');

test("JSON is all that is printed, and is the same in another process and folder", async () => {
  // The order of a set of strings would differ from run to run under hash randomisation.
  const noisy = edited(SHOP, "KINDS = {", 'print("loading")\nKINDS = list(set("abcdefghij"))\nOTHERS = {');
  const first = await viewproof(["plan", folderOf(noisy), "--json"]);
  const second = await viewproof(["plan", folderOf(noisy), "--json"]);
  const version = expect.stringMatching(/^[0-9a-f]{12}$/);
  expect(JSON.parse(first.stdout)).toMatchObject({
    transformations: ["settled", "at_least"].map((name) => ({ name, version, file: "views.py" })),
    views: ["spend", "high", "doubled"].map((name) => ({ name, version })),
    services: [{ name: "checkout", version }],
    problems: [],
  });
  expect(second.stdout).toBe(first.stdout);
  expect(first.status).toBe(0);
});

test("a change beneath a protected service is listed and refused", async () => {
  const files = edited(PROTECTED, "SELECT *", "SELECT DISTINCT *");
  const { status, stdout, lastLine } = await viewproof(["plan", folderOf(files), "--against", folderOf(PROTECTED)]);
  expect(stdout).toContain("payments → settled, at_least → [spend] → high\n");
  expect(stdout).toMatch(/changed +transformation settled +code\n +changed +view spend +transformation settled\n/);
  expect(stdout).toContain(
    `views.py:${lineOf(files["views.py"], "checkout")}  The service checkout has prevent_destroy, ` +
      "and would be recreated by the change to the code of settled (views.py:9).",
  );
  expect([status, lastLine]).toEqual([1, "3 views, 1 service, 4 changes, 1 error"]);
});

test("an old project that does not load cannot be compared with", async () => {
  const old = folderOf(edited(SHOP, "UNUSED = 1", "UNUSED = ("));
  const { status, stdout, stderr } = await viewproof(["plan", folderOf(SHOP), "--against", old, "--json"]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/does not load.*\n {2}rates\.py:\d/);
});

test("what fails to load is not taken to be removed, and --config names the defaults", async () => {
  const files = { ...edited(PROTECTED, "const(10)", "10"), "repo.yaml": "unread: 1", "live.yaml": "\ndefault: {}" };
  const flags = ["--against", folderOf(PROTECTED), "--config", "live.yaml", "--json"];
  const { status, stdout } = await viewproof(["plan", folderOf(files), ...flags]);
  const problems = [
    { file: "live.yaml", line: 2 },
    { file: "views.py", line: lineOf(files["views.py"], "settled(rows), 10") },
  ];
  expect(JSON.parse(stdout)).toMatchObject({ changes: null, problems });
  expect(status).toBe(1);
});

test("a rule of the server is only a warning in test", async () => {
  const files = { ...repository(batchView({ ttl: "DAY" })), "test_a.py": "def test_loads():\n    import views" };
  const { status, stdout } = await viewproof(["test", folderOf(files)]);
  expect(stdout).toContain(`views.py:${lineOf(files["views.py"], "ttl=")}  warning: spend has a ttl`);
  expect(status).toBe(0);
});
