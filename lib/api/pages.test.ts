import { expect, test } from "vitest";
import { ownPath } from "./pages";

test("a path of this server is kept, with its query", () => {
  expect(ownPath("/p/abc/history?from=1&to=2")).toBe("/p/abc/history?from=1&to=2");
});

test.for([
  "https://other.example/",
  "//other.example",
  "/\\other.example",
  "/\t/other.example",
  "/.//other.example",
  "javascript:alert(1)",
  "//[",
  "",
  undefined,
])("signing in never leads on to %j", (next) => {
  expect(ownPath(next)).toBe("/projects");
});
