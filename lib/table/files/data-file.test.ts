import { describe, expect, test } from "vitest";
import { INT64, printType, STRING } from "../data-type";
import { rowsOf } from "../table";
import { readDataFile } from "./data-file";

const read = (file, text, fields?) => readDataFile(file, Buffer.from(text), fields);
const rows = (...args) => rowsOf(read(...args).table);
const types = (...args) => read(...args).table.columns.map(({ type }) => printType(type));
const fault = (line, text) =>
  expect.objectContaining({ message: expect.stringContaining(text), location: expect.objectContaining({ line }) });

describe("CSV", () => {
  test('a blank is NULL, and "" is empty', () => {
    expect(rows("a.csv", 'n,s\n1,\n2,""\n3,x\n').map(([, text]) => text)).toEqual([null, "", "x"]);
    expect(rows("a.csv", 's\n\n""\nx\n')).toEqual([[null], [""], ["x"]]);
    expect(rows("a.csv", "n,s\n1,\n\n")).toEqual([[1n, null]]);
  });

  test("a header alone is no rows", () => {
    expect(read("a.csv", "a,b\n").table).toMatchObject({ rowCount: 0, columns: [{ name: "a" }, { name: "b" }] });
  });

  test.each([
    ["a byte order mark and CRLF", "\uFEFFn,s\r\n1,é\r\n"],
    ["Excel's separator line", "sep=|\r\nn|s\r\n1|é\r\n"],
    ["a space after each separator", 'n, s\n1, "é"\n'],
    ["a separator at each line's end", "n,s,\n1,é,\n"],
    ["a line of spaces", "n,s\n  \n1,é\n"],
    ["semicolons", "n;s\n1;é"],
    ["UTF-16 with tabs", Buffer.from("\uFEFFn\ts\r\n1\té\r\n", "utf16le")],
    ["big-endian UTF-16", Buffer.from("\uFEFFn,s\n1,é", "utf16le").swap16()],
  ])("it reads %s", (_, content) => {
    expect(read("a.csv", content).table.columns).toEqual([
      { name: "n", type: INT64, values: [1n] },
      { name: "s", type: STRING, values: ["é"] },
    ]);
  });

  test.each([
    ["1 -2 9007199254740993", "Int64"],
    ["1 2.5 1e-7 NaN", "Float64"],
    ["true FALSE", "Bool"],
    ["2024-03-01", "Date"],
    ["2024-03-01 2024-03-01T10:00:00+02:00", "Timestamp"],
    ["1 007", "String"],
    ["+4420", "String"],
    ["12345678901234567890", "String"],
    ["0.5 9007199254740993", "String"],
    ["0.1234567890123456789", "String"],
    ["2024-02-30", "String"],
    ["nan", "String"],
  ])("%s is inferred as %s", (cells, type) => {
    expect(types("a.csv", `x\n${cells.replaceAll(" ", "\n")}`)).toEqual([type]);
  });

  test("a file with every cell in quotes has the types of one without", () => {
    expect(rows("a.csv", '"n","s"\n"1",""\n""," a"')).toEqual([
      [1n, ""],
      [null, " a"],
    ]);
  });

  test("declared types win, and the other columns are inferred", () => {
    expect(rows("a.csv", "a,b\n1,2", [{ name: "b", type: STRING }])).toEqual([[1n, "2"]]);
  });

  test.each([
    ['s,n\r\n"a\r\nb",1\r\nc,x', 4, 'Column "n": "x" is not a whole number'],
    ["s,n\na,1\nb", 3, "has 1 cell, but the header has 2"],
    ['s,n\na,1\n"b,2\nc,3', 3, "stray quote"],
    ["sep=;\ns;n\na;x", 3, "not a whole number"],
    ["Report\ns,n\na,1", 2, "with no title above it"],
    [Buffer.from("s,n\né,1", "latin1"), 2, "Save it as UTF-8"],
    ["n,n\n1,2", 1, "twice"],
    ["", 1, "empty"],
  ])("a fault names its line (%#)", (text, line, message) => {
    expect(() => read("a.csv", text, [{ name: "n", type: INT64 }])).toThrow(fault(line, message));
  });
});

describe("JSON", () => {
  test("numbers keep every digit, text stays text, and an absent key is NULL", () => {
    const objects = ['{"id": 9007199254740993, "zip": "123"}', '{"tags": [{"n": 1.5}], "id": null}'];
    for (const args of [
      ["a.json", `[${objects}]`],
      ["a.jsonl", objects.join("\n")],
    ]) {
      expect(types(...args)).toEqual(["Int64", "String", "Array(Struct(n: Float64))"]);
      expect(rows(...args)).toEqual([
        [9007199254740993n, "123", null],
        [null, null, [[1.5]]],
      ]);
    }
  });

  test("a declared column that no row has is NULL, unless it looks misspelt", () => {
    expect(rows("a.jsonl", '{"amount": 1}', [{ name: "note", type: STRING }])).toEqual([[1n, null]]);
    expect(() => read("a.jsonl", '{"amount": 1}', [{ name: "amuont", type: INT64 }])).toThrow("has no column");
  });

  test.each([
    ['{"a": 1}\n{"a" 2}', 2, 'Expected ":"'],
    ['[\n{"a": 1},\n5]', 3, "Expected an object"],
    ['{"a": 1, "a": 2}', 1, "twice"],
    ['{"a": [1]}\n{"a": 2}', 2, "is no Array(Int64)"],
  ])("a fault names its line (%#)", (text, line, message) => {
    expect(() => read("a.json", text)).toThrow(fault(line, message));
  });
});

test("an unknown kind, a wrong encoding and too large a file are refused", () => {
  expect(() => read("a.xlsx", "")).toThrow("ends in one of: .csv");
  expect(() => read("a.csv", Buffer.from("s\né", "latin1"))).toThrow("Save it as UTF-8");
  expect(() => readDataFile("a.csv", new Uint8Array(65 * 2 ** 20))).toThrow("larger than 64 MB");
});
