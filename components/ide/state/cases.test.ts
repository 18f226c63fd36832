import { expect, test } from "vitest";
import { readDataRows } from "@/lib/case/edit/data-rows";
import { sheetsAt, subjectOf } from "./cases";
import { rememberRows } from "./data-rows";
import { bytesOf } from "./file-text";

const PATH = "a.case.yaml";
const filesOf = (texts) => new Map(Object.entries(texts).map(([path, text]) => [path, bytesOf(text)]));

test("a case stays under its view while its YAML is broken, and however the name is written", () => {
  for (const text of ["view: spend\nrows: [1, ", 'view: "spend"', "{view: spend}"]) {
    expect(subjectOf(filesOf({ [PATH]: text }), PATH)).toBe("spend");
  }
});

test("a case is read again when its data file changes, and not when another file does", () => {
  const request = { path: "t.csv", declared: [], answers: {} };
  const read = (text) => {
    const bytes = bytesOf(text);
    rememberRows({ request, bytes, rows: readDataRows(request, bytes) });
    return bytes;
  };
  const files = filesOf({ [PATH]: "view: v\ninputs: {t: {file: t.csv}}" }).set("t.csv", read("n\n1\n"));
  const first = sheetsAt(files, PATH);
  expect(sheetsAt(new Map(files).set("v.py", bytesOf("")), PATH)).toBe(first);
  const changed = sheetsAt(new Map(files).set("t.csv", read("n\n2\n")), PATH);
  expect(changed.case.sheets[0].rowAt(0).cells[0].text).toBe("2");
});
