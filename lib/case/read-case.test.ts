import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { formatProblem } from "@/lib/problem/problem";
import { writeDataFile } from "@/lib/table/files/write-data-file";
import { tableOf } from "@/lib/table/for-tests";
import { isCasePath } from "./case";
import { caseOf, PATH, problemsOf, SAMPLE } from "./for-tests";
import { readCase } from "./read-case";

const MARCH = 1_709_251_200_000_000n;
const DAY = 86_400_000_000n;
const RANGE = "start: 2024-03-01\nend: 2024-03-02T00:00:00Z\n";
const events = (type: string, ...cells: string[]) =>
  `view: v\nevents:\n  columns: {a: "${type}"}\n  rows:\n${cells.map((cell) => `    - [${cell}]\n`).join("")}`;
const valuesOf = (type: string, ...cells: string[]) => caseOf(events(type, ...cells)).events?.table.columns[0].values;

test("every example case can be read", () => {
  const paths = readdirSync("examples", { recursive: true, encoding: "utf8" }).filter(isCasePath);
  const read = (path: string) => readFileSync(`examples/${path}`);
  expect(paths.length).toBeGreaterThan(0);
  expect(paths.flatMap((path) => readCase(path, read(path), read).problems)).toEqual([]);
});

test("each key, input and row knows its line", () => {
  const { locations, inputs, expected } = caseOf(SAMPLE);
  expect([locations.view.line, locations.events.line, locations.start.line]).toEqual([3, 14, 3]);
  expect(inputs.get("transactions")).toMatchObject({
    location: { file: PATH, line: 6, column: 3, endColumn: 15 },
    rows: { file: PATH, lines: [9, 12] },
  });
  expect(expected?.rows.lines).toEqual([21, 22, 23]);
});

describe("settings", () => {
  test.each([
    ["view: v", "transformation"],
    ["view: v\nevents: {columns: {}}", "events"],
    ["function: jobs.clean", "function"],
  ])("%j has the method %s", (text, method) => {
    expect(caseOf(text).method).toBe(method);
  });

  test("a range has its times, entities and look-back", () => {
    const rest = "max_lookback: P2D\nentities: {columns: {id: Int64}, rows: [[1]]}\ncompute: rift\nby_period: true\n";
    expect(caseOf(`view: v\nmethod: range\n${RANGE}${rest}now: 2024-03-01T02:00:00+02:00`)).toMatchObject({
      range: { start: MARCH, end: MARCH + DAY },
      maxLookback: 2n * DAY,
      entities: { table: tableOf({ id: "Int64" }, ["1"]) },
      compute: "rift",
      byPeriod: true,
      now: MARCH,
    });
  });

  test("a secret is always text, and a resource is what it looks like", () => {
    const context = "{secrets: {pin: 007, on: true}, resources: {rates: {eur: 1.0}}, request_timestamp: 2024-03-01}";
    expect(caseOf(`view: v\ncontext: ${context}`).context).toEqual({
      secrets: { pin: "007", on: "true" },
      resources: '{"rates": {"eur": 1.0}}',
      requestTimestamp: MARCH,
    });
  });

  test("arguments keep every digit, and tell a float from an integer and from text", () => {
    const text = 'function: a.b\narguments: {x: [9007199254740993, 1., -.5, +2e3, "1", 007, no, True, ~, .nan, -.inf]}';
    expect(caseOf(text).arguments).toBe(
      '{"x": [9007199254740993, 1.0, -0.5, 2e3, "1", "007", "no", true, null, NaN, -Infinity]}',
    );
  });

  test("compare has its defaults", () => {
    expect(caseOf("view: v").compare).toEqual({ ordered: false, columns: "all", relative: 1e-9, absolute: 0 });
    expect(caseOf("view: v\ncompare: {ordered: true, columns: listed, relative: 0, absolute: .5}").compare).toEqual({
      ordered: true,
      columns: "listed",
      relative: 0,
      absolute: 0.5,
    });
  });

  test("a case may expect an error, or nothing yet", () => {
    expect(caseOf("view: v\nerror: no such column")).toMatchObject({ error: "no such column", expected: null });
    expect(caseOf("view: v\nexpected:")).toMatchObject({ error: null, expected: null });
  });

  test("a key that the method does not use is a warning, and is left out", () => {
    const result = readCase(PATH, `${events("String")}${RANGE}`, () => undefined);
    expect(result.case?.range).toBeNull();
    expect(formatProblem(result.problems[0])).toContain(":5  warning: The method events does not use start.");
  });
});

describe("the column's type decides how a cell is read", () => {
  test.each<[string, string[], unknown[]]>([
    ["String", ["no", "007", "1e3", "2024-03-01", "true", ".nan"], ["no", "007", "1e3", "2024-03-01", "true", ".nan"]],
    ["String", ["null", '"null"', "'null'", '""', '"a "'], [null, "null", "null", "", "a "]],
    ["Int64", ["9007199254740993", "010", '"5"'], [9007199254740993n, 10n, 5n]],
    ["Float64", [".nan", ".inf", "-.inf", "1", "null"], [Number.NaN, Infinity, -Infinity, 1, null]],
    ["Decimal(10, 2)", ["19.99", "-0.05"], [1999n, -5n]],
    ["Timestamp", ["2024-03-01T02:00:00+02:00", "2024-03-01T00:00:00Z", "2024-03-01 00:00:00"], [MARCH, MARCH, MARCH]],
    ["Timestamp", ["2024-03-01T00:00:00.000123"], [MARCH + 123n]],
    ["Date", ["null", "1970-01-03"], [null, 2]],
    ["Array(Float64)", ["[2.5, .nan, null]", "[]"], [[2.5, Number.NaN, null], []]],
    ["Map(Int64, String)", ["{1: no}"], [[[1n, "no"]]]],
    [
      "Struct(id: String, n: Int32)",
      ["{n: 1, id: 007}", "{n: 2}"],
      [
        ["007", 1],
        [null, 2],
      ],
    ],
  ])("%s reads %j", (type, cells, values) => {
    expect(valuesOf(type, ...cells)).toEqual(values);
  });

  test.each(["", "  rows:\n", "  rows: []\n"])("columns with %j are no rows", (rows) => {
    expect(caseOf(`view: v\nevents:\n  columns: {a: Int64}\n${rows}`).events?.table).toEqual(tableOf({ a: "Int64" }));
  });
});

describe("a table in a file", () => {
  const text = (file: string) => `view: v\nevents:\n  file: ${file}\n  columns: {id: String}\n`;

  test("is found from the case's folder, and its rows have that file's lines", () => {
    expect(caseOf(text("../data/t.csv"), { "data/t.csv": 'id,n\n7,1\n"",2\n,3\n' }).events).toMatchObject({
      table: tableOf({ id: "String", n: "Int64" }, ["7", "1"], ["", "2"], [null, "3"]),
      rows: { file: "data/t.csv", lines: [2, 3, 4] },
    });
  });

  test.each([
    ["../../t.csv", `${PATH}:3  "../../t.csv" is outside the project.`],
    ["/cases/t.csv", `${PATH}:3  "/cases/t.csv" is no relative path.`],
    ["lost.csv", `${PATH}:3  The project has no file "cases/lost.csv".`],
    ["t.parquet", `${PATH}:3  "cases/t.parquet" is damaged, or is no Parquet file.`],
    ["t.csv", "cases/t.csv:2  This row has 2 cells"],
  ])("%s is refused", (file, message) => {
    const files = { "cases/t.csv": "id\n1,2\n", "cases/t.parquet": "" };
    expect(problemsOf(text(file), files)).toEqual([expect.stringContaining(message)]);
  });

  test("a type declared for a Parquet column never rounds", () => {
    const files = { "cases/t.parquet": writeDataFile(tableOf({ id: "Float64" }, ["1.5"], [null]), "parquet") };
    expect(caseOf(text("t.parquet"), files).events?.table).toEqual(tableOf({ id: "String" }, ["1.5"], [null]));
    expect(problemsOf(text("t.parquet").replace("String", "Int64"), files)).toEqual([
      expect.stringContaining('cases/t.parquet  Row 1, column "id": "1.5" is not a whole'),
    ]);
  });

  test("an ambiguous file names the key that settles it, and what is left out is a warning", () => {
    const files = { "cases/t.csv": "id,day\n7,03/04/2024\n" };
    expect(problemsOf(text("t.csv"), files)).toEqual([
      expect.stringContaining("Add `date_order: dmy` (2024-04-03) or `date_order: mdy` (2024-03-04) beside `file:`"),
    ]);
    const answered = `${text("t.csv")}  date_order: mdy\n`;
    expect(caseOf(answered, files).events?.table).toEqual(tableOf({ id: "String", day: "Date" }, ["7", "2024-03-04"]));
    expect(problemsOf(answered, { "cases/t.csv": "Report\nid,n\n7,1\n" })).toEqual([
      expect.stringContaining("cases/t.csv:1  warning: Left out: 1 row above the header"),
    ]);
  });
});

test.each<[string, string, number, string]>([
  ["[u1, 10, ", "[u1, ten, ", 12, 'Column "amount": "ten" is not a number. Write one like 12.5'],
  ["[u1, 10, ", '[u1, "null", ', 12, "Remove the quotes to mean NULL."],
  [
    "[u1, 10, ",
    "[u1, ",
    12,
    "This row has 2 cells, but the table has 3 columns. Write it as [user_id, amount, timestamp]",
  ],
  ["- [u3, 7]", "- {user_id: u3}", 23, "A row must be a list."],
  ["expected:", "expcted:", 18, 'A case has no key "expcted". Did you mean "expected"?'],
  ["rows:  #", "row:  #", 8, 'A table has no key "row". Did you mean "rows"?'],
  ["format: 1", "format: 2\nnew_key: 1", 2, "The case is in format 2, and this Viewproof reads format 1. Update"],
  ["format: 1", "format: one", 2, "Write `format: 1`."],
  ["method: events", "method: event", 4, 'Did you mean "events"?'],
  ["method: events", "method: tiles", 4, "The case has no start and no end."],
  ["method: events", "method: range\nstart: 2024-03-01", 5, "The case has no end."],
  ["method: events", "method: range\nstart: 2024-03-01\nend: 2024-03-01", 6, "The end is not after the start."],
  ["method: events", "method: function", 4, "Write `function: module.name`"],
  ["method: events", "function: a.b", 4, "a view or a function, not both"],
  ["method: events", "now: tomorrow", 4, 'now: "tomorrow" is not a timestamp.'],
  ["method: events", "view: again", 4, '"view" is there twice.'],
  ["method: events", "error: boom", 4, "a table or an error, not both"],
  ["method: events", "compare: {relative: -1}", 4, "Write a number from 0 to 1"],
  ["method: events", "compare: {ordred: true}", 4, 'Did you mean "ordered"?'],
  ["method: events", "context: {secrets: [a]}", 4, "must hold keys with values"],
  ["view: user_spend", "", 1, "Add `view: name`"],
  ["\nevents:", "\nentities:", 4, "needs a table of events"],
  ["total: Float64", "total: float64", 19, 'Did you mean "Float64"?'],
  ["total: Float64", "total: Decimal(10, 2)", 19, "Put the whole type in quotes"],
  ["total: Float64", "total: Struct(a: Int64)", 19, "Put quotes around text that holds a colon"],
  ["total: Float64", "user_id: Float64", 19, '"user_id" is there twice.'],
  ["total: Float64", "total", 19, 'The column "total" has no type.'],
  ["  columns: {user_id: String, total: Float64}\n", "", 18, 'The table "expected" has no columns.'],
  ["expected:", "expected:\n  file: t.csv", 21, "a file or rows, not both"],
  ["[u1, 1.0]", "[u1, 1.0", 21, "This [ is never closed. Add the ] that ends it."],
  ["[u1, 1.0]", "[u1, [1.0]", 21, "This [ is never closed."],
  ["[u1, 1.0]", '["u1, 1.0]', 21, 'This " is never closed.'],
  ["total: Float64}", "total: Float64", 19, "This { is never closed."],
  ["    - [u2", "\t- [u2", 22, "Indent with spaces."],
  ["    - [u2", "   - [u2", 22, "Line it up with its neighbours"],
  ["    - [u2", "      - [u2", 22, "Line it up with its neighbours"],
  ["    - [u2", "    [u2", 22, "Line it up with its neighbours"],
  ["method: events", "description: a: b", 4, "Put quotes around text that holds a colon"],
  ["method: events", "method events", 4, "write each key as `name: value`"],
  ["method: events", "method:\u00a0events", 4, "a no-break space"],
  ["method: events", "<<<<<<< HEAD", 4, "Git left a conflict here."],
  ["[u1, 1.0]", "[*u1, 1.0]", 21, "The alias *u1 stands for nothing."],
  ["[u1, 1.0]", "[u1, !!float 1]", 21, "no use for a YAML tag"],
  ["expected:", "---\nexpected:", 18, "Give each case a file of its own."],
  [SAMPLE, "", 1, "This is not a case."],
])("%j written as %j gives one message, for line %i", (right, wrong, line, message) => {
  const problems = problemsOf(SAMPLE.replace(right, wrong));
  expect(problems).toEqual([expect.stringContaining(message)]);
  expect(problems[0]).toContain(`${PATH}:${line}  `);
});

test.each<[string, Uint8Array]>([
  ["a byte order mark", Buffer.from(`\uFEFF${SAMPLE}`)],
  ["UTF-16", Buffer.from(`\uFEFF${SAMPLE}`, "utf16le")],
  ["CRLF", Buffer.from(SAMPLE.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(SAMPLE.replaceAll("\n", "\r"))],
  ["tabs between cells", Buffer.from(SAMPLE.replaceAll("u1, ", "u1,\t"))],
])("a case with %s reads the same", (_, bytes) => {
  expect(readCase(PATH, bytes, () => undefined).case).toEqual(caseOf(SAMPLE));
});
