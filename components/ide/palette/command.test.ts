import { expect, test } from "vitest";
import { matchCommands } from "./command";

const commands = (...titles: string[]) => titles.map((title) => ({ title, run() {} }));
const GROUPS = [
  { heading: "Commands", commands: [...commands("Save", "Run all cases"), { title: "Dark", also: "theme", run() {} }] },
  { heading: "Editor", commands: commands("Sources"), isMinor: true },
  {
    heading: "Files",
    commands: commands("cases/user_spend/midnight.case.yaml", "features/user_spend.py", "sources.py"),
  },
];
const titles = (query: string) => matchCommands(GROUPS, query).flatMap((group) => group.commands.map((c) => c.title));

test("with no query, all but the minor groups are listed in their own order", () => {
  expect(matchCommands(GROUPS, " ").map(({ heading }) => heading)).toEqual(["Commands", "Files"]);
});

test("the best match of all comes first, whatever its group", () => {
  expect(titles("spend.py")[0]).toBe("features/user_spend.py");
  expect(titles("run all")[0]).toBe("Run all cases");
});

test("words match in any order, and by a command's other names", () => {
  expect(titles("midnight spend")).toEqual(["cases/user_spend/midnight.case.yaml"]);
  expect(titles("theme")).toEqual(["Dark"]);
});

test("a minor group comes last even with the better match", () => {
  expect(titles("sources")).toEqual(["sources.py", "Sources"]);
});

test("a query that matches nothing lists nothing", () => {
  expect(matchCommands(GROUPS, "qqq")).toEqual([]);
});

test("a minor command is listed for its words, and not for letters scattered through them", () => {
  const minor = [{ heading: "", commands: commands("Add Selection to Previous Find Match"), isMinor: true }];
  expect(["find match", "selection", "spend"].map((query) => matchCommands(minor, query).length)).toEqual([1, 1, 0]);
});
