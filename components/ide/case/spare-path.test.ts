import { expect, test } from "vitest";
import { bytesOf } from "../state/file-text";
import { sparePath } from "./spare-path";

const OWN = "cases/a.events.csv";
const files = new Map([
  ["cases/a.case.yaml", bytesOf("events: {file: a.events.csv}")],
  [OWN, bytesOf("")],
]);
const spareIn = (project, own) => sparePath(project, "cases/a.case.yaml", ["events"], own);

test("a new data file replaces only the table's own, and only if nothing else names it", () => {
  expect(spareIn(files, OWN)).toBe("cases/a.events");
  expect(spareIn(files, null)).toBe("cases/a.events-2");
  expect(spareIn(new Map(files).set("cases/b.case.yaml", bytesOf("file: a.events.csv")), OWN)).toBe("cases/a.events-2");
});
