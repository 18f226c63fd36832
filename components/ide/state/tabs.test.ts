import { expect, test } from "vitest";
import { tabTitle, withClosed, withMoved, withShown } from "./tabs";

const open = { tabs: ["a.py", "x/b.py", "c.py"], file: "x/b.py" };

test("a new tab opens beside the one on show, and an open one stays where it is", () => {
  expect(withShown(open, "d.py")).toEqual({ tabs: ["a.py", "x/b.py", "d.py", "c.py"], file: "d.py" });
  expect(withShown(open, "a.py")).toEqual({ tabs: open.tabs, file: "a.py" });
  expect(withShown({ tabs: [], file: null }, "a.py")).toEqual({ tabs: ["a.py"], file: "a.py" });
});

test("closing the tab on show leads to the right, then to the left, then to nothing", () => {
  expect(withClosed(open, (path) => path === "x/b.py").file).toBe("c.py");
  expect(withClosed(open, (path) => path !== "a.py").file).toBe("a.py");
  expect(withClosed(open, () => true)).toEqual({ tabs: [], file: null });
});

test("closing another tab leaves the file on show", () => {
  expect(withClosed(open, (path) => path === "c.py")).toEqual({ tabs: ["a.py", "x/b.py"], file: "x/b.py" });
});

test("tabs follow a folder that is renamed", () => {
  expect(withMoved(open, "x", "y")).toEqual({ tabs: ["a.py", "y/b.py", "c.py"], file: "y/b.py" });
});

test("a folder is shown only to tell two tabs apart", () => {
  expect(tabTitle(open.tabs, "x/b.py")).toEqual({ folder: "", name: "b.py" });
  expect(tabTitle(["b.py", "x/b.py"], "x/b.py")).toEqual({ folder: "x/", name: "b.py" });
});
