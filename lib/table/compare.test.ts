import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareTables } from "./compare";
import { FLOAT64, INT32, STRING } from "./data-type";
import { anyTable, tableOf } from "./for-tests";
import { fieldsOf, rowsOf, tableFromRows } from "./table";

const differences = (...args) => compareTables(...args).rows.filter(({ kind }) => kind !== "same");
const floats = (rows) =>
  tableFromRows(
    (rows[0] ?? []).map((_, at) => ({ name: `c${at}`, type: FLOAT64 })),
    rows,
  );

describe("cells", () => {
  test.each([
    ["String", "a", "a ", ""],
    ["Bool", "true", "false", "false"],
    ["Int32", "1", "2", "0"],
    ["Int64", "9007199254740993", "9007199254740992", "0"],
    ["Float32", "1.5", "1.5001", "0"],
    ["Float64", "NaN", "1", "0"],
    ["Decimal(38, 20)", "1", "1.00000000000000000001", "0"],
    ["Timestamp", "2024-03-01T10:00:00.000123", "2024-03-01T10:00:00.000124", "1970-01-01"],
    ["Date", "2024-03-01", "2024-03-02", "1970-01-01"],
    ["Duration", "P1D", "PT23H", "PT0S"],
    ["Binary", "0x01", "0x02", "0x"],
    ["Array(Float64)", "[2.5, NaN]", "[2.5, null]", "[]"],
    ["Map(String, Int64)", "{a: 1}", "{b: 1}", "{}"],
    ["Struct(a: Int64)", "{a: 1}", "{a: 2}", "{a: null}"],
  ])("a changed %s, and NULL for its zero, each fail at that cell", (type, value, other, zero) => {
    const table = (first, second) => tableOf({ id: "String", x: type }, ["a", first], ["b", second]);
    const changed = (row) => [{ kind: "changed", expected: row, actual: row, columns: ["x"] }];
    expect(compareTables(table(value, null), table(value, null)).equal).toBe(true);
    expect(differences(table(other, null), table(value, null))).toEqual(changed(0));
    expect(differences(table(value, zero), table(value, null))).toEqual(changed(1));
  });

  test.each([
    [true, "Int32", "7", "Int64", "7"],
    [true, "Int64", "100", "Decimal(5, 2)", "100"],
    [true, "Int64", "0", "Decimal(5, 2)", "0"],
    [true, "Int64", "0", "Float64", "-0"],
    [true, "Int64", "1152921504606846976", "Float64", "1152921504606846976"],
    [true, "Decimal(5, 1)", "2.5", "Decimal(9, 4)", "2.5"],
    [true, "Decimal(5, 2)", "19.99", "Float64", "19.99"],
    [true, "Decimal(38, 30)", "0.000000000931322574615478515625", "Float32", "9.313226e-10"],
    [true, "Float64", "0.3", "Float64", "0.30000000000000004"],
    [true, "Float64", "Infinity", "Float32", "Infinity"],
    [true, "Array(Int32)", "[1]", "Array(Float64)", "[1]"],
    [true, "Map(String, Float64)", "{a: 0.3, b: 2}", "Map(String, Float64)", "{b: 2, a: 0.30000000000000004}"],
    [true, "Struct(a: Int32, b: Bool)", "{a: 1}", "Struct(b: Bool, a: Int64)", "{a: 1}"],
    [true, "String", null, "Int64", null],
    [false, "Int64", "1", "Float64", "1.4"],
    [false, "Int64", "9007199254740993", "Float64", "9007199254740992"],
    [false, "Decimal(38, 20)", "0.10000000000000000001", "Float64", "0.1"],
    [false, "Float32", "0.1", "Float64", "0.1"],
    [false, "Float64", "Infinity", "Float64", "1e308"],
    [false, "Float64", "NaN", "Float64", null],
    [false, "String", "1", "Int64", "1"],
    [false, "String", "null", "String", null],
    [false, "Bool", "true", "Int32", "1"],
    [false, "Date", "1970-01-01", "Timestamp", "1970-01-01"],
    [false, "Array(String)", "[a, b]", "Array(String)", '["a,b"]'],
    [false, "Array(Int32)", "[1, 2]", "Array(Int32)", "[2, 1]"],
  ])("it is %s that %s %s equals %s %s", (equal, typeA, a, typeB, b) => {
    const [left, right] = [tableOf({ x: typeA }, [a]), tableOf({ x: typeB }, [b])];
    expect([compareTables(left, right).equal, compareTables(right, left).equal]).toEqual([equal, equal]);
  });

  test("tolerance applies to floats only", () => {
    const within = (type) => compareTables(tableOf({ x: type }, ["10"]), tableOf({ x: type }, ["11"]), { absolute: 1 });
    expect(["Float64", "Int64", "Decimal(5, 1)"].map((type) => within(type).equal)).toEqual([true, false, false]);
  });
});

describe("columns", () => {
  const expected = tableOf({ a: "Int32", b: "Int32" }, ["1", "2"]);
  const wider = tableOf({ c: "Int32", b: "Int32", a: "Int32" }, ["3", "2", "1"]);

  test("they match by name, and `listed` lets others pass", () => {
    expect(compareTables(expected, wider)).toMatchObject({ equal: false, unexpectedColumns: ["c"] });
    expect(compareTables(expected, wider, { columns: "listed" }).equal).toBe(true);
    expect(compareTables(wider, expected, { columns: "listed" })).toMatchObject({
      equal: false,
      missingColumns: ["c"],
    });
  });

  test("a listed column that the output has twice fails", () => {
    const twice = { ...expected, columns: [...expected.columns, expected.columns[0]] };
    expect(compareTables(expected, twice, { columns: "listed" }).unexpectedColumns).toEqual(["a"]);
  });
});

describe("rows", () => {
  test("no rows is not one row of NULLs", () => {
    const diff = differences(tableOf({ a: "Int32" }), tableOf({ a: "Int32" }, [null]));
    expect(diff).toEqual([{ kind: "unexpected", actual: 0 }]);
  });

  test("a date column that starts with NULL passes in either order", () => {
    const dates = (...days) => tableOf({ day: "Date" }, ...days.map((day) => [day]));
    expect(compareTables(dates(null, "2024-03-01"), dates("2024-03-01", null)).equal).toBe(true);
    expect(differences(dates(null, "2024-03-01"), dates("2024-03-02", null))).toMatchObject([{ columns: ["day"] }]);
  });

  test("repeated rows count", () => {
    const table = (...rows) => tableOf({ n: "Int32", s: "String" }, ...rows);
    const [a, b] = [
      [null, "a"],
      ["3", "b"],
    ];
    for (const other of [table(a, a, b), table(a, b, a), table(b, a, a)]) {
      expect(compareTables(table(a, a, b), other).equal).toBe(true);
    }
    expect(differences(table(a, a, b), table(a, b))).toEqual([{ kind: "missing", expected: 1 }]);
    expect(compareTables(table(a, a, b), table(a, b, b)).equal).toBe(false);
  });

  test("any table equals itself reversed, and not itself less a row", () => {
    const holds = fc.property(anyTable, (table) => {
      const rows = rowsOf(table).toReversed();
      expect(compareTables(table, tableFromRows(fieldsOf(table), rows)).equal).toBe(true);
      const shorter = tableFromRows(fieldsOf(table), rows.slice(1));
      expect(differences(table, shorter)).toHaveLength(Math.min(1, rows.length));
    });
    fc.assert(holds, { seed: 1, numRuns: 300 });
  });

  test("with tolerance, as many rows match as a search of every pairing finds", () => {
    const close = (a, b) => a.every((value, at) => Math.abs(value - b[at]) <= 1);
    const most = ([row, ...rest], others) => {
      if (!row) return 0;
      const taking = others.map((other, at) => (close(row, other) ? 1 + most(rest, others.toSpliced(at, 1)) : 0));
      return Math.max(most(rest, others), ...taking);
    };
    const sides = fc.integer({ min: 1, max: 3 }).chain((width) => {
      const row = fc.array(fc.integer({ min: -1, max: 3 }), { minLength: width, maxLength: width });
      const rows = fc.array(row, { minLength: 1, maxLength: 7 });
      return fc.tuple(rows, rows);
    });
    const holds = fc.property(sides, ([expected, actual]) => {
      const { rows } = compareTables(floats(expected), floats(actual), { absolute: 1 });
      expect(rows.filter(({ kind }) => kind === "same")).toHaveLength(most(expected, actual));
      expect(rows.flatMap((row) => row.actual ?? []).sort()).toEqual([...actual.keys()]);
    });
    fc.assert(holds, { seed: 1, numRuns: 3000 });
  });

  test("`ordered` fails on a swap, and shows a dropped row as just that", () => {
    const table = (...ids) => tableOf({ id: "String" }, ...ids.map((id) => [id]));
    expect(compareTables(table("a", "b"), table("b", "a"), { ordered: true }).equal).toBe(false);
    const dropped = differences(table("a", "b", "c", "d"), table("a", "c", "d"), { ordered: true });
    expect(dropped).toEqual([{ kind: "missing", expected: 1 }]);
  });

  test("an unequal row is paired with its nearest, unless their keys differ", () => {
    const columns = { id: "String", a: "Int32", b: "Int32" };
    const expected = tableOf(columns, ["u1", "1", "1"], ["u2", "1", "2"]);
    const actual = tableOf(columns, ["u2", "1", "9"], ["u3", "1", "1"]);
    const changed = { kind: "changed", expected: 1, actual: 0, columns: ["b"] };
    expect(differences(expected, actual)).toEqual([{ ...changed, expected: 0, actual: 1, columns: ["id"] }, changed]);
    expect(differences(expected, actual, { keys: ["id"] })).toEqual([
      { kind: "missing", expected: 0 },
      changed,
      { kind: "unexpected", actual: 1 },
    ]);
  });
});

// Trying every pair of these rows would take hours.
describe("100,000 rows", () => {
  const range = [...Array(100_000).keys()];

  test("a column that is wrong throughout is the only one blamed", () => {
    const fields = [
      { name: "sum", type: FLOAT64 },
      { name: "user", type: STRING },
      { name: "day", type: INT32 },
    ];
    const rows = (shift) => range.map((n) => [n + shift, `u${n % 1000}`, Math.floor(n / 1000)]);
    const diff = compareTables(tableFromRows(fields, rows(0)), tableFromRows(fields, rows(0.5).reverse()));
    expect(new Set(diff.rows.map((row) => String(row.columns)))).toEqual(new Set(["sum"]));
  });

  test("rows that are all close to their neighbours still match", () => {
    const rows = (noise) => range.map((n) => [n + noise * Math.sin(n), ((n * 7919) % 1000) + noise * Math.cos(n)]);
    expect(compareTables(floats(rows(0)), floats(rows(3).reverse()), { absolute: 20 }).equal).toBe(true);
  });
});
