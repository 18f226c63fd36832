import { expect, test } from "vitest";
import { bytesOf } from "../state/file-text";
import { LARGEST_SEARCHED_BYTES, MOST_MATCHES, searchFiles } from "./search";

function search(texts: Record<string, string>, query: string) {
  return searchFiles(new Map(Object.entries(texts).map(([path, text]) => [path, bytesOf(text)])), query);
}

function places(texts: Record<string, string>, query: string) {
  return search(texts, query).files.map(({ path, lines }) => [path, ...lines.map(({ location }) => location.line)]);
}

test("files that match by name come before those that match by their contents", () => {
  const texts = { "a.py": "x\nspend\n\nspend", "b.py": "none", "z/spend.py": "" };
  expect(places(texts, "spend")).toEqual([["z/spend.py"], ["a.py", 2, 4]]);
});

test("case matters only if the query has a capital", () => {
  expect(places({ a: "Field\nfield" }, "field")).toEqual([["a", 1, 2]]);
  expect(places({ a: "Field\nfield" }, "Field")).toEqual([["a", 1]]);
});

test("a query is text, never a pattern", () => {
  expect(places({ a: "f(x.y)\nf(xzy)\n[\\" }, "(x.")).toEqual([["a", 1]]);
  expect(places({ a: "f(x.y)\nf(xzy)\n[\\" }, "[\\")).toEqual([["a", 3]]);
});

test("a match has its columns as the editor counts them, and a little of its line", () => {
  const [first, second] = search({ a: "\uFEFFdays\r\n  window = timedelta(days=7)\r\n" }, "days").files[0].lines;
  expect(first.location).toEqual({ file: "a", line: 1, column: 1, endLine: 1, endColumn: 5 });
  expect(second).toMatchObject({ before: "…timedelta(", match: "days", after: "=7)", location: { column: 22 } });
});

test("the result says when matches were left out", () => {
  expect(search({ a: "x\n".repeat(MOST_MATCHES) }, "x").isCut).toBe(false);
  const { files, isCut } = search({ a: "x\n".repeat(MOST_MATCHES), b: "x" }, "x");
  expect([files.length, isCut]).toEqual([1, true]);
});

test("a large file is found by its name only, and is counted", () => {
  const texts = { "rows.csv": "rows".padEnd(LARGEST_SEARCHED_BYTES + 1) };
  expect(search(texts, "rows")).toEqual({ files: [{ path: "rows.csv", lines: [] }], isCut: false, unread: 1 });
});
