import { expect, test } from "vitest";
import { sheetsAt, subjectOf } from "./cases";
import { bytesOf } from "./file-text";

const PATH = "a.case.yaml";
const filesOf = (texts) => new Map(Object.entries(texts).map(([path, text]) => [path, bytesOf(text)]));

test("a case stays under its view while its YAML is broken, and however the name is written", () => {
  for (const text of ["view: spend\nrows: [1, ", 'view: "spend"', "{view: spend}"]) {
    expect(subjectOf(filesOf({ [PATH]: text }), PATH)).toBe("spend");
  }
});

test("a case is read again when its data file changes, and not when another file does", () => {
  const files = filesOf({ [PATH]: "view: v\ninputs: {t: {file: t.csv}}", "t.csv": "n\n1\n" });
  const first = sheetsAt(files, PATH);
  expect(sheetsAt(new Map(files).set("v.py", bytesOf("")), PATH)).toBe(first);
  const changed = sheetsAt(new Map(files).set("t.csv", bytesOf("n\n2\n")), PATH);
  expect(changed.case.sheets[0].rows[0].cells[0].text).toBe("2");
});
