import { describe, expect, test } from "vitest";
import { printType } from "../data-type";
import { tableOf } from "../for-tests";
import { fieldsOf, rowsOf } from "../table";
import { printValue } from "../value-text";
import { readDataFile } from "./data-file";

const fields = (types) => fieldsOf(tableOf(types));
const read = (text, options?, file = "pasted") => readDataFile(file, Buffer.from(text), options);
const rows = (...args) => rowsOf(read(...args).table);
const fault = (line, text) =>
  expect.objectContaining({ message: expect.stringContaining(text), location: expect.objectContaining({ line }) });
const asks = (key, ...meanings) =>
  expect.objectContaining({
    question: expect.objectContaining({
      key,
      choices: meanings.map((meaning) => expect.objectContaining({ meaning })),
    }),
  });

/** One column of cells, written between bars, as its type and its values. */
function column(cells, options?) {
  const text = ["n\tx", ...cells.split("|").map((cell) => `1\t${cell}`)].join("\n");
  const { type, values } = read(text, options).table.columns[1];
  return `${printType(type)} ${values.map((value) => printValue(value, type)).join("|")}`;
}

describe("a file as people save it gives the table of a clean one", () => {
  const clean = tableOf({ user_id: "String", amount: "Float64" }, ["007", "1234.5"], ["é€", "2"]);
  const forms = {
    "a byte order mark and CRLF": "\uFEFFuser_id,amount\r\n007,1234.5\r\né€,2\r\n",
    "UTF-16 with tabs": Buffer.from("\uFEFFuser_id\tamount\r007\t1234.5\ré€\t2", "utf16le"),
    "big-endian UTF-16 with no mark": Buffer.from("user_id,amount\n007,1234.5\né€,2", "utf16le").swap16(),
    "Windows-1252": Buffer.from("user_id,amount\n007,1234.5\n\xe9\x80,2", "latin1"),
    "a Windows-1252 letter in UTF-8": Buffer.from("user_id,am\xc2\xa0ount\n007,1234.5\n\xe9\xe2\x82\xac,2", "latin1"),
    "accents stored apart": "user_id,amount\n007,1234.5\ne\u0301€,2",
    "Excel's separator line": "sep=|\r\nuser_id|amount\r\n007|1234.5\r\né€|2\r\n",
    "semicolons and decimal commas": "user_id;amount\n007;1.234,5\né€;2,0",
    "spaces, quotes and a last separator": 'user_id , amount,\n "007", "1,234.5",\n  \n é€ ,2,\n,,\n',
    "text guarded by a formula": 'user_id,amount\n="007",1234.5\né€,2',
    "a title, units and totals": "Spend, March\n,\nUser ID,AMOUNT\n,EUR\n007,1234.5\né€,2\n",
    "a code fence": "```csv\nuser_id,amount\n007,1234.5\né€,2\n```\n",
    "a JSON array": '// spend\n[{"user_id": "007", "amount": 1234.5},\n{"amount": 2, "user_id": "é€"},]',
    "JSON Lines": '{"userId": "007", "amount": "1234.5"}\n\n{"userId": "é€", "amount": 2}',
    "a web service's JSON":
      '{"count": 2, "data": [{"user_id": "007", "amount": 1234.5}, {"user_id": "é€", "amount": 2}]}',
    "pandas' JSON": '{"user_id": {"0": "007", "1": "é€"}, "amount": {"0": 1234.5, "1": 2.0}}',
    "pandas' split JSON": '{"columns": ["user_id", "amount"], "index": [0, 1], "data": [["007", 1234.5], ["é€", 2]]}',
    "Spark's show()":
      ">>> df.show()\n+-------+------+\n|user_id|amount|\n+-------+------+\n|    007|1234.5|\n|     é€|   2.0|\n+-------+------+\n\n>>>",
  };
  test.each(Object.entries(forms))("%s", (_, content) => {
    expect(read(content, { likely: fieldsOf(clean) }).table).toEqual(clean);
  });
});

describe("a column that nothing declares", () => {
  test.each([
    ["1|-2|9007199254740993", "Int64 1|-2|9007199254740993"],
    ["1|1.234|1E-07|NaN|n/a", "Float64 1|1.234|1e-7|NaN|null"],
    ["$1,234.5|($2)|n/a", "Float64 1234.5|-2|null"],
    ["1,234|1,234,567|12,34,567", "Int64 1234|1234567|1234567"],
    ["1,234|0,5|1\u00a0234,5", "Float64 1.234|0.5|1234.5"],
    ["(1.5)|2.5-|−3|1'000|１２", "Float64 -1.5|-2.5|-3|1000|12"],
    ["TRUE|falsch", "Bool true|false"],
    ["03/04/2024|13/04/2024", "Date 2024-04-03|2024-04-13"],
    ["3/4/24 12:05 AM|3/14/24 1:00:09 PM", "Timestamp 2024-03-04T00:05:00Z|2024-03-14T13:00:09Z"],
    ["03.04.2024|2024/4/3|3 Apr 2024|April 3, 2024|03-Apr-24", `Date ${Array(5).fill("2024-04-03").join("|")}`],
    ["01/01/2024", "Date 2024-01-01"],
    ["2024-03-01|2024-03-01 10:00:00,5+0200", "Timestamp 2024-03-01T00:00:00Z|2024-03-01T08:00:00.500Z"],
  ])("%s is %s", (cells, expected) => {
    expect(column(cells)).toBe(expected);
  });

  test.each([
    "1|007",
    "+4420",
    "12345678901234567890",
    "0.5|9007199254740993",
    "0.1234567890123456789",
    "2024-02-30",
    "13/04/2024|04/13/2024",
    "1,5|1.5",
    "192.168.100.200",
    "1.2.10",
    "nan",
    "NA|US",
    "yes|no",
    "$5|€5",
  ])("%s stays text", (cells) => {
    expect(column(cells)).toBe(`String ${cells}`);
  });

  test("with no values, has a type that the code can use", () => {
    const { columns } = read("is_paid,price,memo\n", { code: "WHERE is_paid AND price > 2 AND memo = ''" }).table;
    expect(columns.map(({ type }) => printType(type))).toEqual(["Bool", "Float64", "String"]);
  });

  test("one stray cell that makes it text gets a warning", () => {
    expect(read("n\n1\n2\n#REF!\n4").notes).toMatchObject([{ line: 4, message: expect.stringContaining('"#REF!"') }]);
  });
});

test.each([
  ['{"day": 45352}', "If it is a date"],
  ['{"n": "12"}', "stored as text"],
  ['{"n": "u1 "}', "spaces count"],
])("%s gets a warning only if the code reads it", (text, message) => {
  expect(read(text, { code: "SELECT day, n" }).notes).toMatchObject([{ message: expect.stringContaining(message) }]);
  expect(read(text).notes).toEqual([]);
});

describe("a likely type", () => {
  test.each([
    ["String", "7|null", "String 7|null"],
    ["Float64", "10|$1,200.50", "Float64 10|1200.5"],
    ["Int32", "12.0|1e3", "Int32 12|1000"],
    ["Bool", "yes|0", "Bool true|false"],
    ["Timestamp", "45352.5|20240301", "Timestamp 2024-03-01T12:00:00Z|2024-03-01T00:00:00Z"],
    ["Timestamp", "1709294400|1709294400001", "Timestamp 2024-03-01T12:00:00Z|2024-03-01T12:00:00.001Z"],
    ["Date", "2024-03-01 00:00:00", "Date 2024-03-01"],
    ["Array(Int64)", "[1, 2]|", "Array(Int64) [1, 2]|null"],
    ["Int64", "10|12.5", "Float64 10|12.5"],
    ["Int64", "high|low", "String high|low"],
  ])("%s reads %s as %s", (type, cells, expected) => {
    expect(column(cells, { likely: fields({ x: type }) })).toBe(expected);
  });

  test.each([
    ["Float64", "10|#DIV/0!", 3, "is not a number"],
    ["Float64", "12 kg", 2, "is not a number"],
    ["Timestamp", "2024-02-30", 2, "not a day of the calendar"],
    ["Timestamp", "2024-03-01 10:00 EST", 2, "is not a timestamp"],
  ])("%s refuses %s", (type, cells, line, message) => {
    expect(() => column(cells, { likely: fields({ x: type }) })).toThrow(fault(line, message));
  });
});

describe("what a file leaves open is asked", () => {
  test.each([
    ["03/04/2024", "date_order", ["2024-04-03", "2024-03-04"], "mdy", "Date 2024-03-04"],
    ["14/03/24", "date_order", ["2024-03-14", "2014-03-24"], "dmy", "Date 2024-03-14"],
    ["5|1,234", "decimal", ["1234", "1.234"], "comma", "Float64 5|1.234"],
  ])("%s", (cells, key, meanings, answer, expected) => {
    expect(() => column(cells)).toThrow(asks(key, ...meanings));
    expect(column(cells, { answers: { [key]: answer } })).toBe(expected);
  });

  test("another column settles it, but a list between commas does not", () => {
    expect(rows("a;b\n1.200;0,5")).toEqual([[1200n, 0.5]]);
    expect(rows("a,b\n01/02/1970,13/01/1970")).toEqual([[31, 12]]);
    expect(() => read("a;b\n1.200;5")).toThrow(asks("decimal", "1.200", "1200"));
    expect(() => read('a,b\n1.200,"1,2"')).toThrow(asks("decimal", "1.200", "1200"));
  });

  test("an encoding that is not Western", () => {
    const bytes = Buffer.from("s\n\xcc\xee\xf1\xea\xe2\xe0", "latin1");
    expect(() => read(bytes)).toThrow("does not say what its encoding is");
    expect(rows(bytes, { answers: { encoding: "windows-1251" } })).toEqual([["Москва"]]);
  });

  test("a last row is totals if it has only sums and gaps, and is asked about if it has one of the two", () => {
    expect(read("k,s,n\na,x,1\nb,y,2\nTotal,,3")).toMatchObject({ table: { rowCount: 2 }, notes: [{ line: 4 }] });
    expect(rows("k,n\nShell,1\nTotal,5")).toHaveLength(2);
    expect(() => read("k,n\na,1\nb,2\nTotal,3")).toThrow(asks("totals", "leave the row out", "it is data"));
    expect(rows("k,n\na,1\nb,2\nTotal,3", { answers: { totals: "keep" } })).toHaveLength(3);
  });
});

describe("the header", () => {
  const names = (...args) => read(...args).table.columns.map(({ name }) => name);

  test.each(["Report,,\n,,\n", "# Exported, today\n", "Details,,\n", "From:,a\nTo:,b\n"])(
    "is found below %j",
    (title) => {
      expect(read(`${title}a,b,c\n1,x,y`)).toMatchObject({ table: { rowCount: 1 }, notes: [{ line: 1 }] });
    },
  );

  test("is not a title that has a wanted name", () => {
    expect(names("Amount\namount,n\n1,2", { likely: fields({ amount: "Int64" }) })).toEqual(["amount", "n"]);
  });

  test("may be given by its line", () => {
    expect(names("x,y\na,b\n1,2", { answers: { header_row: "2" } })).toEqual(["a", "b"]);
  });

  test("takes the spelling of the code, unless the code reads it as it is", () => {
    const code = 'df["unit_price"]; "SELECT UserId AS user_id, CAST(x AS TIMESTAMP)"';
    const likely = fields({ user_id: "String", timestamp: "Timestamp" });
    expect(names("Unit Price,UserId,TIMESTAMP,Other", { code, likely })).toEqual([
      "unit_price",
      "UserId",
      "timestamp",
      "Other",
    ]);
  });

  test("alone is no rows, and pandas' index gets a name", () => {
    expect(read("a,b\n").table.rowCount).toBe(0);
    expect(names(",a\n0,x")).toEqual(["_c0", "a"]);
  });
});

test('a blank is NULL, "" is empty, and quotes keep spaces', () => {
  expect(rows('n,s\n1,\n2,""\n""," 5"" "\n\\N,')).toEqual([
    [1n, null],
    [2n, ""],
    [null, ' 5" '],
    [null, null],
  ]);
});

test("JSON keeps every digit, its text stays text, and an absent key is NULL", () => {
  const text = '{"id": 9007199254740993, "zip": "123"}\n{"tags": [{"n": 1.5}], "id": null}';
  const types = { id: "Int64", zip: "String", tags: "Array(Struct(n: Float64))" };
  expect(read(text).table).toEqual(tableOf(types, ["9007199254740993", "123"], [null, null, "[{n: 1.5}]"]));
  expect(rows('{"amount": 1}', { declared: fields({ note: "String" }) })).toEqual([[1n, null]]);
  expect(() => read('{"amount": 1}', { declared: fields({ amuont: "Int64" }) })).toThrow("has no column");
});

test("show() has NULL in every type, and a bar may stand in a cell", () => {
  const text = "+----+--------+\n|   s|       m|\n+----+--------+\n| a|b|{a -> 1}|\n|NULL|    NULL|\n+----+--------+";
  const table = tableOf({ s: "String", m: "Map(String, Int32)" }, ["a|b", "{a: 1}"], [null, null]);
  expect(read(text, { declared: fieldsOf(table) }).table).toEqual(table);
});

test.each([
  ['s,n\r\n"a\r\nb",1\r\nc,x', 4, 'Column "n": "x" is not a whole number'],
  ["s,n\na,1\nb", 3, "has 1 cell, but the header has 2"],
  ["s,n\na,1,5", 2, "has 3 cells, but the header has 2"],
  ['s,n\na,1\n"b,2\nc,3', 3, "stray quote"],
  ["sep=;\ns;n\na;x", 3, "not a whole number"],
  [Buffer.from("s,n\n\xc3\xa9,1\n\xe2\x82,2", "latin1"), 3, "Save it as UTF-8"],
  ["n,n\n1,2", 1, "twice"],
  ["", 1, "empty"],
  ['{"n": 1}\n{"n" 2}', 2, 'Expected ":"'],
  ['[\n{"n": 1},\n5]', 3, "Expected an object"],
  ['{"n": 1, "n": 2}', 1, "twice"],
  ['{"a": [1]}\n{"a": 2}', 2, "is no Array(Int64)"],
  [
    "+--------------------+\n|                   n|\n+--------------------+\n|2024-03-01 10:00:...|",
    4,
    "truncate=False",
  ],
])("a fault names its line (%#)", (text, line, message) => {
  expect(() => read(text, { declared: fields({ n: "Int64" }) })).toThrow(fault(line, message));
});

test("a file of another kind, or past a limit, is refused", () => {
  expect(() => read(Buffer.from("d0cf11e0a1b11ae1", "hex"))).toThrow("Save it as .xlsx");
  expect(() => readDataFile("a.csv", new Uint8Array(129 * 2 ** 20))).toThrow("larger than 128 MB");
  expect(() => read("a,".repeat(20_000))).toThrow("more than 16,384 columns");
});
