import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { printType, TIMESTAMP } from "./data-type";
import { anyType, anyValue } from "./for-tests";
import { parseType } from "./parse-type";
import { parseTimestamp, parseValue, printTimestamp, printValue } from "./value-text";

describe("types", () => {
  test("every type reads back from its spelling", () => {
    fc.assert(
      fc.property(anyType, (type) => void expect(parseType(printType(type))).toEqual(type)),
      { seed: 1 },
    );
  });

  test.each([
    ["Flaot64", 'Did you mean "Float64"?'],
    ["Array(string)", 'Did you mean "String"?'],
    ["Map(String", "Write it like Map(String, Float64)."],
    ["Decimal(39, 0)", "precision from 1 to 38"],
    ["Decimal(2, 3)", "scale no greater"],
    ["Struct(a: Int64, a: Bool)", "twice"],
    ["Int64 x", "Expected the end"],
    ["constructor", "The types are"],
    ["Array(".repeat(100_000), "at most 32 deep"],
  ])("a bad type is refused with a remedy (%#)", (text, remedy) => {
    expect(() => parseType(text)).toThrow(remedy);
  });
});

describe("values", () => {
  test("every value reads back from its text", () => {
    const cells = anyType.chain((type) => anyValue(type).map((value) => ({ type, value })));
    const roundTrip = fc.property(cells, ({ type, value }) => {
      fc.pre(value !== null || type.kind !== "string");
      expect(parseValue(printValue(value, type), type)).toEqual(value);
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 3000 });
  });

  test.each([
    ["Decimal(10, 2)", "19.99", 1999n],
    ["Decimal(10, 2)", "-0.05", -5n],
    ["Array(Decimal(3, 1))", "[2.5]", [25n]],
    ["Int64", "9007199254740993", 9007199254740993n],
    ["Int64", "-9223372036854775808", -(2n ** 63n)],
    ["Float32", "0.1", Math.fround(0.1)],
    ["Float64", "-0", -0],
    ["Timestamp", "1970-01-01T10:00:00.000123Z", 36_000_000_123n],
    ["Timestamp", "1969-12-31T23:59:59.999999Z", -1n],
    ["Date", "0001-01-01", -719_162],
    ["Duration", "-P1DT0.500S", -86_400_500_000n],
    ["String", " null ", " null "],
    ["Array(String)", '[null, "null", "", "a, b", 007]', [null, "null", "", "a, b", "007"]],
    ["Map(String, Array(Bool))", "{a: [true]}", [["a", [true]]]],
  ])("%s %s is held exactly and prints as typed", (type, text, value) => {
    expect(parseValue(text, parseType(type))).toEqual(value);
    expect(printValue(value, parseType(type))).toBe(text);
  });

  test.each([
    ["Int32", " 1e3 ", 1000],
    ["Int64", "5.0", 5n],
    ["Float64", ".nan", Number.NaN],
    ["Float64", "-.inf", Number.NEGATIVE_INFINITY],
    ["Bool", "TRUE", true],
    ["Timestamp", "1970-01-02", 86_400_000_000n],
    ["Timestamp", "1970-01-01 00:00:00.000001000 UTC", 1n],
    ["Struct(a: Int32, b: String)", '{"b":"x"}', [null, "x"]],
    ["Array(String)", "['it''s', b c]", ["it's", "b c"]],
  ])("%s may also be written %s", (type, text, value) => {
    expect(parseValue(text, parseType(type))).toEqual(value);
  });

  test.each([
    ["Int32", "2147483648", "Use Int64"],
    ["Int64", "9223372036854775808", "does not fit"],
    ["Int64", "1e999999999", "does not fit"],
    ["Int64", "1.5", "not a whole number"],
    ["Int64", "", "or null"],
    ["Float64", "9007199254740993", "cannot keep every digit"],
    ["Float64", "1e999", "outside the range"],
    ["Float32", "1e-60", "Use Float64"],
    ["Float64", "1,5", "not a number"],
    ["Decimal(4, 2)", "1.005", "raise the scale"],
    ["Decimal(4, 2)", "100", "Raise the precision"],
    ["Bool", "no", "true or false"],
    ["Date", "2023-02-29", "not a day of the calendar"],
    ["Date", "2024-03-01T10:00:00", "use Timestamp"],
    ["Timestamp", "2024-13-01T00:00:00Z", "not a day of the calendar"],
    ["Timestamp", "2024-03-01T24:00:00Z", "no such time"],
    ["Timestamp", "2024-03-01T00:00:00+25:00", "no such offset"],
    ["Timestamp", "2024-03-01T00:00:00.0000001Z", "finer than a microsecond"],
    ["Timestamp", "03/01/2024", "like 2024-03-01T12:30:00Z"],
    ["Array(Int64)", "5", "like [1, 2]"],
    ["Array(Int64)", "[1, 2", "like [1, 2]"],
    ["Array(Int64)", "[".repeat(50), "at most 32 deep"],
    ["Map(Int64, Bool)", "{1: true, 01: false}", "twice"],
    ["Map(String, Bool)", "{null: true}", "cannot be NULL"],
    ["Struct(name: String, age: Int32)", "{nmae: x}", 'Did you mean "name"?'],
  ])("%s refuses %s with a remedy", (type, text, remedy) => {
    expect(() => parseValue(text, parseType(type))).toThrow(remedy);
  });
});

describe("times", () => {
  test.each(["America/Los_Angeles", "Asia/Kolkata"])("an offset, Z and no offset are one instant in %s", (zone) => {
    vi.stubEnv("TZ", zone);
    const texts = ["2024-03-01T12:00+02:00", "2024-03-01T04:30:00-0530", "2024-03-01T10:00Z", "2024-03-01 10:00"];
    const printed = texts.map((text) => printValue(parseTimestamp(text), TIMESTAMP));
    vi.unstubAllEnvs();
    expect(new Set(printed)).toEqual(new Set(["2024-03-01T10:00:00Z"]));
  });

  test("the calendar is JavaScript's", () => {
    const agrees = fc.property(fc.date({ noInvalidDate: true }), (date) => {
      expect(parseTimestamp(date.toISOString())).toBe(BigInt(date.getTime()) * 1000n);
    });
    fc.assert(agrees, { seed: 1, numRuns: 1000 });
  });

  test.each([-(2n ** 63n), 2n ** 63n - 1n])("the farthest instants read back", (instant) => {
    expect(parseTimestamp(printTimestamp(instant))).toBe(instant);
  });
});
