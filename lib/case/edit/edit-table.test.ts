import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyTable, anyValue, tableOf } from "@/lib/table/for-tests";
import { fieldsOf, rowsOf, type Table } from "@/lib/table/table";
import { printValue } from "@/lib/table/value-text";
import { caseFile, caseOf, filesAfter, SAMPLE, sheetRows } from "../for-tests";
import { acceptOutput } from "./accept-output";
import { addTable, answerQuestion } from "./edit-case";
import { editTable, type TableEdit } from "./edit-table";
import { readSheets } from "./sheet";
import { tableValues } from "./whole-table";

const SEED = { seed: 7, numRuns: 60 };
const INPUT = ["inputs", "transactions"] as const;
const edit = (...edits: TableEdit[]) => editTable(caseFile(SAMPLE), INPUT, ...edits).text;
const setFirst = (text: string | null): TableEdit => ({ kind: "setCells", cells: [{ row: 0, column: 0, text }] });
const textsOf = (table: Table) =>
  rowsOf(table).map((row) =>
    row.map((value, at) => (value === null ? null : printValue(value, table.columns[at].type))),
  );

describe("an edit changes nothing else", () => {
  test("a wider cell moves its neighbours and the notes into line", () => {
    expect(edit({ kind: "setCells", cells: [{ row: 1, column: 1, text: "10.25" }] })).toBe(
      SAMPLE.replace("1,  2024", "1,     2024").replace("10, 2024", "10.25, 2024"),
    );
  });

  test("a new row is NULL where it gives no cell", () => {
    expect(edit({ kind: "insertRows", at: 1, rows: [["u2", "5"]] })).toBe(
      SAMPLE.replace("# counted\n", "# counted\n      - [u2, 5,  null]\n"),
    );
  });

  test("a deleted row takes its note along, but not the comment above it", () => {
    expect(edit({ kind: "deleteRows", rows: [1] })).toBe(
      SAMPLE.replace(/.*not counted\n/, "").replace("1,  2024", "1, 2024"),
    );
  });

  test("a table with its last row deleted has no rows", () => {
    const text = edit({ kind: "deleteRows", rows: [0, 1] });
    expect(text).toContain("    rows: []  # two purchases\n\n      # The next day\n      # - [u1, 100");
    expect(caseOf(text).inputs.get("transactions")?.table.rowCount).toBe(0);
  });

  test.each([
    ["two\nlines", "  # two lines"],
    [" ", ""],
    [null, ""],
  ])("the note %j stays on its row's line", (note, written) => {
    expect(edit({ kind: "setNote", row: 0, note })).toBe(SAMPLE.replace("  # counted", written));
  });

  test("renaming or retyping a column leaves the rows alone", () => {
    const { text } = editTable(
      caseFile(SAMPLE),
      ["events"],
      { kind: "renameColumn", column: 0, name: "user: id" },
      { kind: "retypeColumn", column: 1, type: "Map(String,Int64)" },
    );
    const columns = '{"user: id": String, timestamp: "Map(String, Int64)"}';
    expect(text).toBe(SAMPLE.replace("{user_id: String, timestamp: Timestamp}", columns));
  });

  test("adding a column and deleting it gives the first text back", () => {
    const wider = edit({ kind: "addColumn", at: 1, name: "ok", type: "Bool" });
    expect(wider).toContain("- [u1, null, 10, 2024-03-02T00:00:00Z]         # not counted");
    expect(editTable(caseFile(wider), INPUT, { kind: "deleteColumn", column: 1 }).text).toBe(SAMPLE);
  });

  test("Windows line breaks and a byte order mark stay", () => {
    const windows = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    const insert: TableEdit = { kind: "insertRows", at: 0, rows: [[]] };
    expect(editTable(caseFile(windows(SAMPLE)), INPUT, insert).text).toBe(windows(edit(insert)));
  });

  test("setting any cell of any table changes that value alone", () => {
    const cases = anyTable
      .filter(({ rowCount }) => rowCount > 0)
      .chain((table) =>
        fc
          .tuple(fc.nat(table.rowCount - 1), fc.nat(table.columns.length - 1))
          .chain(([row, column]) =>
            anyValue(table.columns[column].type).map((value) => ({ table, row, column, value })),
          ),
      );
    const check = fc.property(cases, ({ table, row, column, value }) => {
      const empty = addTable(caseFile(SAMPLE), ["inputs", "t"], fieldsOf(table));
      const before = editTable(caseFile(empty), ["inputs", "t"], {
        kind: "insertRows",
        at: 0,
        rows: textsOf(table),
      }).text;
      expect(caseOf(before).inputs.get("t")?.table).toEqual(table);

      const text = value === null ? null : printValue(value, table.columns[column].type);
      const after = editTable(caseFile(before), ["inputs", "t"], {
        kind: "setCells",
        cells: [{ row, column, text }],
      }).text;
      const changed = structuredClone(table);
      changed.columns[column].values[row] = value;
      expect(caseOf(after).inputs.get("t")?.table).toEqual(changed);
      expect(after.replace(/ {2}t:\n( {4}.*\n)+/, "")).toBe(SAMPLE);
    });
    fc.assert(check, SEED);
  });
});

describe("cells", () => {
  test.each(["null", "", " a", "a, b", "# no note", "007", "[1]", "*a", "line\nbreak"])(
    "the text %j stays text",
    (text) => {
      expect(caseOf(edit(setFirst(text))).inputs.get("transactions")?.table.columns[0].values).toEqual([text, "u1"]);
    },
  );

  test("9007199254740993 goes through the grid unchanged", () => {
    const text = edit(
      { kind: "retypeColumn", column: 1, type: "Int64" },
      { kind: "setCells", cells: [{ row: 0, column: 1, text: "9007199254740993" }] },
    );
    expect(readSheets(caseFile(text)).case?.sheets[0].rowAt(0).cells[1].text).toBe("9007199254740993");
    expect(caseOf(text).inputs.get("transactions")?.table.columns[1].values).toEqual([9007199254740993n, 10n]);
  });

  test("a cell that its type cannot read is kept, for the user to mend", () => {
    const text = edit({ kind: "setCells", cells: [{ row: 0, column: 1, text: "1,5" }] });
    expect(readSheets(caseFile(text)).case?.sheets[0].rowAt(0).cells[1]).toEqual({
      text: "1,5",
      problem: expect.stringContaining("is not a number"),
    });
  });

  test("a paste past the last row grows the table", () => {
    const text = edit({ kind: "setCells", cells: [{ row: 3, column: 1, text: "4" }] });
    expect(caseOf(text).inputs.get("transactions")?.table.columns[1].values).toEqual([1, 10, null, 4]);
  });

  test("a list becomes its text when its column becomes a String", () => {
    const file = caseFile("view: v\nevents:\n  columns: {a: Array(Int64)}\n  rows:\n    - [[1, 2]]\n");
    const { text } = editTable(file, ["events"], { kind: "retypeColumn", column: 0, type: "String" });
    expect(caseOf(text).events?.table).toEqual(tableOf({ a: "String" }, ["[1, 2]"]));
  });

  test.each<[TableEdit, string]>([
    [{ kind: "addColumn", at: 0, name: "amount", type: "Bool" }, 'There is a column "amount" already'],
    [{ kind: "renameColumn", column: 0, name: " " }, "needs a name"],
    [{ kind: "retypeColumn", column: 0, type: "Strng" }, 'Did you mean "String"?'],
    [{ kind: "setNote", row: 5, note: "x" }, "no row 6"],
    [{ kind: "setCells", cells: [{ row: 0, column: 3, text: "x" }] }, "no column 4"],
  ])("%j is refused", (refused, message) => {
    expect(() => edit(refused)).toThrow(message);
  });
});

describe("a table in any style of YAML comes out one row a line, with every comment", () => {
  const table = (rows: string) => `view: v\nevents:\n  columns: {a: String, b: Int64}\n  rows:${rows}\n`;
  test.each([
    [table(" [[x, 1], [y, 2]]  # both"), table("  # both\n    - [z, 1]\n    - [y, 2]")],
    [
      table(" [  # head\n    [x, 1],  # one\n    [y, 2]\n    # tail\n  ]"),
      table("  # head\n    - [z, 1]  # one\n    - [y, 2]\n    # tail"),
    ],
    [
      table("\n  - - x  # one\n    - 1  # two\n  - - y, y\n    -"),
      table('\n  - [z,      1]     # one # two\n  - ["y, y", null]'),
    ],
    ["view: v\nevents: {columns: {a: String, b: Int64}, rows: [[x, 1]]}\n", table("\n    - [z, 1]")],
    [
      '{"view":"v","events":{"columns":{"a":"String"},\n"rows":[["x"]]}}\n',
      '"view": "v"\n"events":\n  "columns": {"a":"String"}\n  "rows":\n    - [z]\n',
    ],
    ["view: v\nevents:\n  columns: {a: String}", "view: v\nevents:\n  columns: {a: String}\n  rows:\n    - [z]"],
  ])("%j", (before, after) => {
    expect(editTable(caseFile(before), ["events"], setFirst("z")).text).toBe(after);
  });

  test("columns that are one a line stay so", () => {
    const text = "view: v\nevents:\n  columns:\n    a: String  # who\n    # how much\n    b: Int64\n";
    const renamed = editTable(caseFile(text), ["events"], { kind: "renameColumn", column: 1, name: "c" }).text;
    expect(renamed).toBe(text.replace("b:", "c:"));
  });
});

describe("aliases", () => {
  const text = "view: v\nevents: &all\n  columns: &c {a: String}\n  rows:\n    - [&x x]\n    - [*x]\nexpected: *all\n";
  const [old, changed] = [tableOf({ a: "String" }, ["x"], ["x"]), tableOf({ a: "String" }, ["z"], ["x"])];

  test.each([
    ["events", "expected"],
    ["expected", "events"],
  ] as const)("editing %s does not change %s", (edited, other) => {
    const result = caseOf(editTable(caseFile(text), [edited], setFirst("z")).text);
    expect([result[edited]?.table, result[other]?.table]).toEqual([changed, old]);
  });

  test("columns stay shared while only rows change", () => {
    const shared = "view: v\nevents:\n  columns: &c {a: String}\nexpected:\n  columns: *c\n  rows:\n    - [x]\n";
    expect(editTable(caseFile(shared), ["expected"], setFirst("z")).text).toBe(shared.replace("[x]", "[z]"));
  });
});

test("in a long table, an edit changes only its own lines, and the grid shows it", () => {
  const lines = Array.from({ length: 1500 }, (_, at) => `    - [u${at}, ${at}]${at === 3 ? " # kept" : ""}\n`);
  const textOf = (rows) => `view: v\nexpected:\n  columns: {id: String, n: Int64}\n  rows:\n${rows.join("")}`;
  const file = caseFile(textOf(lines.with(1, `    # above\n${lines[1]}`)));
  const rowsIn = (text) => sheetRows(readSheets({ ...file, text }).case.sheets[0]);
  expect(rowsIn(file.text)[3]).toMatchObject({ note: "kept" });

  const { text } = editTable(file, ["expected"], setFirst("x"), { kind: "deleteRows", rows: [1] });
  expect(text).toBe(textOf(["    - [x,     0]\n", "    # above\n", "    - [u2,    2]\n", ...lines.slice(3)]));
  expect(rowsIn(text).slice(0, 3)).toMatchObject([
    { cells: [{ text: "x" }, { text: "0" }] },
    { cells: [{ text: "u2" }, { text: "2" }] },
    { note: "kept" },
  ]);
  expect(rowsIn(text.replace("String", "Bool"))[5].cells[0].problem).toContain("not a Bool");
});

describe("a table in a data file", () => {
  const text = "view: v\nexpected:\n  file: t.csv\n";
  const file = caseFile(text, { "cases/t.csv": "\uFEFFn;who\r\n1;ana\r\n" });

  test("is edited there, in the file's own dialect", () => {
    expect(filesAfter(editTable(file, ["expected"], setFirst("2")))[1]).toEqual({
      "cases/t.csv": "\uFEFFn;who\r\n2;ana\r\n",
    });
  });

  test("keeps its types when the new cells would suggest others", () => {
    expect(editTable(file, ["expected"], setFirst(null)).text).toBe(`${text}  columns: {n: Int64, who: String}\n`);
  });

  test("is edited as it was read, and a decimal that could pass for a thousand gets a zero", () => {
    const german = caseFile(text, { "cases/t.csv": "x;day\n0,5;01.03.2024\n1,234;\n" });
    expect(filesAfter(editTable(german, ["expected"], setFirst("2.125")))[1]["cases/t.csv"]).toBe(
      "x;day\n2.1250;2024-03-01\n1.2340;\n",
    );
  });

  test("is not edited if part of the file would be lost, and Accept then moves it into the case", () => {
    const titled = caseFile(text, { "cases/t.csv": "Report\nn,who\n1,ana\n" });
    expect(() => editTable(titled, ["expected"], setFirst("2"))).toThrow("An edit would lose part of");
    const output = tableOf({ n: "Int64" }, ["2"]);
    expect(caseOf(acceptOutput(titled, output).text).expected?.table).toEqual(output);
  });

  test("asks what its file leaves open", () => {
    const open = caseFile(text, { "cases/t.csv": "day\n03/04/2024\n" });
    expect(readSheets(open).case.sheets[0].question).toMatchObject({ key: "date_order" });
    const answered = { ...open, text: answerQuestion(open, ["expected"], "date_order", "dmy") };
    expect(readSheets(answered).case.sheets[0].rowAt(0).cells[0].text).toBe("2024-04-03");
  });

  test("cannot have notes", () => {
    expect(() => editTable(file, ["expected"], { kind: "setNote", row: 0, note: "x" })).toThrow("cannot hold notes");
  });

  test.each(["csv", "tsv", "json", "jsonl"])("reads back as any table that was written to a .%s file", (ending) => {
    const path = `cases/t.${ending}`;
    const start = caseFile(text.replace("csv", ending), { [path]: ending.endsWith("sv") ? "old\n" : "[]" });
    const check = fc.property(anyTable, (table) => {
      const edited = acceptOutput(start, table);
      expect(caseOf(...filesAfter(edited)).expected?.table).toEqual(table);
      expect(tableValues({ ...start, ...edited, readData: () => edited.dataFile.rows }, ["expected"])).toEqual(table);
    });
    fc.assert(check, SEED);
  });
});
