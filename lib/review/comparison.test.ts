import { expect, test } from "vitest";
import { compareProjects } from "./comparison";
import { CASE, filesOf, SPEND, spendWith } from "./for-tests";
import { summariseChange } from "./table-changes";

const BEFORE = filesOf(SPEND);
const changeOf = (...edit) => compareProjects(BEFORE, spendWith(...edit)).cases[0];
const summaries = ({ tables }) => tables.map(summariseChange);

test("a case has changed when a file that it depends on has, and other files are listed apart", () => {
  const after = filesOf({ ...SPEND, "spend.py": `${SPEND["spend.py"]}# edited`, "notes.md": "edited" });
  const { cases, otherFiles, subjects } = compareProjects(BEFORE, after);
  expect(cases).toMatchObject([
    { path: CASE, kind: "changed", files: ["spend.py"], loosened: [], hasNewSettings: false },
  ]);
  expect([otherFiles, [...subjects]]).toEqual([["notes.md"], ["spend"]]);
  expect(compareProjects(BEFORE, filesOf({ ...SPEND, "notes.md": "edited" })).cases).toEqual([]);
});

test("a case that moves is deleted and new, and one that moves where it will not run is only deleted", () => {
  const { [CASE]: text, ...rest } = SPEND;
  const kinds = (path) => compareProjects(BEFORE, filesOf({ ...rest, [path]: text })).cases.map(({ kind }) => kind);
  expect(kinds("moved.case.yaml")).toEqual(["deleted", "new"]);
  expect(kinds(".hidden/spend.case.yaml")).toEqual(["deleted"]);
});

test("a change and its undoing have different hashes", () => {
  const after = spendWith("1.5", "9");
  expect(compareProjects(after, BEFORE).cases[0].hash).not.toBe(compareProjects(BEFORE, after).cases[0].hash);
});

test("tables are compared cell by cell, with no tolerance", () => {
  const change = changeOf("1.5", "1.5000000000001");
  expect(change.tables[1].diff.rows[0]).toEqual({ kind: "changed", expected: 0, actual: 0, columns: ["total"] });
  expect(summaries(change)).toEqual(["", "1 changed cell"]);
  expect(summaries(changeOf("[ana, 1]\n      - [bob, 2]", "[bob, 2]\n      - [ana, 1]"))).toEqual([
    "rows in another order",
    "",
  ]);
  expect(summaries(changeOf("amount: Int64", "amount: Int32"))).toEqual(["1 changed type", ""]);
});

test("a table in a data file is compared too", () => {
  const withData = (csv) =>
    spendWith(/ {2}rows:\n {4}columns[\s\S]*?2\]\n/, "  rows: {file: in.csv}\n", { "cases/in.csv": csv });
  const [change] = compareProjects(withData("user,amount\nana,1\n"), withData("user,amount\nana,2\n")).cases;
  expect([summaries(change), change.files]).toEqual([["1 changed cell", ""], ["cases/in.csv"]]);
});

test.each([
  ["ordered: true", "ordered: true, relative: 0.01", "Its relative tolerance grew from 1e-9 to 0.01."],
  ["ordered: true", "ordered: true, absolute: 1", "Its absolute tolerance grew from 0 to 1."],
  ["ordered: true", "ordered: true, columns: listed", "Only the listed columns are checked."],
  ["ordered: true", "", "The order of rows is no longer checked."],
  ["    - [bob, 2.5, 3]\n", "", "The expected table lost 1 row."],
  ["      - [bob, 2]\n", "", "The table rows lost 1 row."],
  [/, count: Int64|(?<=\.5), \d/g, "", "The expected table lost the column count."],
  ["count: Int64", "count: Float64", "count is now a float, and so is compared within a tolerance."],
  [/expected:[\s\S]*/, "error: e", 'It expects the error "e" in place of a table.'],
  [/expected:[\s\S]*/, "", "It no longer expects anything."],
  ["03-03", "03-02", "It no longer covers all of its range of time."],
  ["view: spend", "view: easy", "It tests easy, and no longer spend."],
  ["view: spend", "view: spend\nmethod: job", "Its method is job, and no longer transformation."],
  ["view: spend", "view: [", "It can no longer be read."],
])("replacing %s with %j loosens a case", (part, replacement, sentence) => {
  expect(changeOf(part, replacement).loosened).toEqual([sentence]);
});

test("an expected error is loosened unless the new text holds the old", () => {
  const expecting = (text) => spendWith(/expected:[\s\S]*/, `error: ${text}`);
  const loosened = (text) => compareProjects(expecting("no column x"), expecting(text)).cases[0].loosened;
  expect([loosened("no"), loosened("has no column x")]).toEqual([
    ['Its error need no longer contain "no column x".'],
    [],
  ]);
});

test.each([
  ["ordered: true", "ordered: true, relative: 0"],
  ["1.5", "7"],
  ["    - [bob, 2.5, 3]\n", "    - [bob, 2.5, 3]\n    - [cy, 0, 0]\n"],
  ["03-03", "03-09"],
])("replacing %s with %j does not", (part, replacement) => {
  expect(changeOf(part, replacement).loosened).toEqual([]);
});
