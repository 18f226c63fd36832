import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { tableOf } from "../../for-tests";
import { readDataFile } from "../data-file";

const text = (content) => `<c t="inlineStr"><is><t>${content}</t></is></c>`;
const row = (...cells) => `<row>${cells.join("")}</row>`;
const TABLE = row(text("a"), text("b")) + row("<c><v>1</v></c>", "<c><v>2</v></c>");

/** Style 1 is a date, 2 a time and 3 the format 000. */
function workbook(sheets: Record<string, string>, settings = "", options = {}) {
  const names = Object.keys(sheets);
  const link = (id, kind) => `<Relationship Id="${id}" Type="a/${kind}" Target="${id}.xml"/>`;
  const parts = {
    "xl/workbook.xml": `<workbook><workbookPr ${settings}/>${names.map((name) => `<sheet name="${name}" r:id="${name}"/>`)}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<r>${names.map((name) => link(name, "worksheet"))}${link("styles", "styles")}${link("strings", "sharedStrings")}</r>`,
    "xl/styles.xml": `<s><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs>${[0, 14, 22, 164].map((id) => `<xf numFmtId="${id}"/>`)}</cellXfs></s>`,
    "xl/strings.xml": "<sst><si><r><t>a &amp;</t></r><r><t> &#128512;</t></r><rPh><t>guide</t></rPh></si></sst>",
    ...Object.fromEntries(names.map((name) => [`xl/${name}.xml`, `<x:sheetData>${sheets[name]}</x:sheetData>`])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), options);
}

const read = (bytes, options?) => readDataFile("a.xlsx", bytes, options);
const cell = (xml, settings?) => read(workbook({ S: row(text("x")) + row(xml) }, settings)).table;

test.each([
  ['<c s="1"><v>45352</v></c>', "Date", "2024-03-01"],
  ['<c s="1"><v>1</v></c>', "Date", "1900-01-01"],
  ['<c s="2"><v>45352.999988425923</v></c>', "Timestamp", "2024-03-01T23:59:59Z"],
  ['<c s="3"><v>7</v></c>', "String", "007"],
  ["<c><f>A1/10</f><v>1.1000000000000001</v></c>", "Float64", "1.1"],
  ['<c t="b"><v>1</v></c>', "Bool", "true"],
  ['<c t="s"><v>0</v></c>', "String", "a & 😀"],
  [text("1,5"), "Float64", "1.5"],
])("%s is the %s %s", (xml, type, value) => {
  expect(cell(xml)).toEqual(tableOf({ x: type }, [value]));
});

test("an old Mac workbook counts its days from 1904", () => {
  expect(cell('<c s="1"><v>0</v></c>', 'date1904="1"')).toEqual(tableOf({ x: "Date" }, ["1904-01-01"]));
});

test("a formula that was never calculated is refused", () => {
  expect(() => cell('<c r="A2"><f>1+1</f><v></v></c>')).toThrow("A2 has a formula but no value");
});

test("a table may start anywhere, and its rows keep their numbers", () => {
  const sheet = `<row r="3"><c r="B3" t="str"><v>a</v></c></row><row r="9"><c r="B9"><v>1</v></c></row>`;
  expect(read(workbook({ S: sheet }))).toMatchObject({ table: tableOf({ a: "Int64" }, ["1"]), lines: [9] });
});

test("the sheet is the one with a table or with the wanted columns, and is otherwise asked for", () => {
  const first = (...args) => read(...args).table.columns[0].name;
  expect(first(workbook({ Notes: row(text("Read me")), Data: TABLE }))).toBe("a");
  const two = workbook({ One: TABLE, Two: TABLE.replace(">a<", ">c<") });
  expect(first(two, { likely: [{ name: "c", type: null }] })).toBe("c");
  expect(() => read(two)).toThrow("Several sheets hold a table");
  expect(first(two, { answers: { sheet: "two" } })).toBe("c");
  expect(() => read(two, { answers: { sheet: "Three" } })).toThrow("Its sheets are: One, Two");
});

test("an archive that unpacks past the limit, or past what it says, is refused", () => {
  const withSize = (size) => {
    const bytes = Buffer.from(workbook({ S: TABLE }, "", { level: 0 }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  };
  expect(() => read(withSize(2 ** 30))).toThrow("unpacks to more than 480 MB");
  expect(() => read(withSize(10))).toThrow("is damaged");
  expect(() => read(withSize(10).subarray(0, 200))).toThrow("is damaged");
});
