import { expect, test } from "vitest";
import { filesOf } from "@/lib/review/for-tests";
import { carriedPaths, followedPaths } from "./carried";

const view = (name: string, imports = "") => `${imports}\n@batch_feature_view(features=[])\ndef ${name}(): pass\n`;
const PROJECT = {
  "spend.py": view("spend"),
  "payroll.py": view("payroll"),
  "rates.py": "RATE = 2\n",
  "salaries.csv": "salary\n1\n",
  "spend.case.yaml": "view: spend\n",
  "payroll.case.yaml": "view: payroll\n",
};
const LISTED = ["spend.case.yaml", "spend.py"];
const followed = (edits: Record<string, string>) =>
  followedPaths(filesOf({ ...PROJECT, ...edits }), "spend.case.yaml", LISTED);

test("a case goes with the files that it needs, and a project with all", () => {
  expect(carriedPaths(filesOf(PROJECT), "spend.case.yaml")).toEqual(LISTED);
  expect(carriedPaths(filesOf(PROJECT), null)).toEqual(Object.keys(PROJECT).sort());
});

test("a following link takes in a file that its case comes to need", () => {
  expect(followed({ "spend.py": view("spend", "import rates") })).toEqual(["rates.py", ...LISTED]);
});

test.each([
  ["the case cannot be read", { "spend.case.yaml": "view: [spend\n" }],
  ["its view is renamed", { "spend.py": view("spending") }],
  ["the code imports by a computed name", { "spend.py": view("spend", "import importlib") }],
  ["the code opens a file by a computed name", { "spend.py": view("spend", "rows = open(name)") }],
])("a following link does not grow when %s", (_, edits) => {
  expect(carriedPaths(filesOf({ ...PROJECT, ...edits }), "spend.case.yaml")).toContain("salaries.csv");
  expect(followed(edits)).toEqual(LISTED);
});
