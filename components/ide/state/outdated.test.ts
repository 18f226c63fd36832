import { expect, test } from "vitest";
import { bytesOf } from "./file-text";
import { OutdatedCases } from "./outdated";

const view = (name: string, head = "") => `${head}\n@batch_feature_view(features=[])\ndef ${name}(rows): pass`;

const PROJECT = {
  "rates.py": "RATE = 1",
  "a.py": view("a", "from rates import RATE"),
  "b.py": view("b"),
  "data.csv": "",
  "a.case.yaml": "view: a",
  "b.case.yaml": "view: b",
};

function outdatedBy(...edits: [string, string][]) {
  const outdated = new OutdatedCases();
  const files = new Map(Object.entries(PROJECT).map(([path, text]) => [path, bytesOf(text)]));
  outdated.after(files, [...files.keys()]);
  return edits.map(([path, text]) => outdated.after(files.set(path, bytesOf(text)), [path]).map(([name]) => name));
}

test("an edit reruns the cases of the views that import the file, and no others", () => {
  expect(outdatedBy(["rates.py", "RATE = 2"], ["b.py", view("b", "# b")])).toEqual([["a"], ["b"]]);
});

test("a second view of one name reruns its cases, when it comes and when it goes", () => {
  expect(outdatedBy(["rates.py", view("b")], ["rates.py", ""])).toEqual([
    ["a", "b"],
    ["a", "b"],
  ]);
});

test.each([
  ["data.csv", "x"],
  ["new.py", ""],
  ["b.py", view("b", "conf.set('a', 'b')")],
])("where the text leaves doubt, as for %s, every case reruns", (path, text) => {
  expect(outdatedBy([path, text])).toEqual([["a", "b"]]);
});
