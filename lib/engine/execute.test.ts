import { describe, expect, test } from "vitest";
import { openTestDatabase } from "@/lib/kernel/duckdb/for-tests";
import { DAY, HOUR } from "@/lib/model/time";
import { INT32, INT64 } from "@/lib/table/data-type";
import { tableOf } from "@/lib/table/for-tests";
import { rowsOf } from "@/lib/table/table";
import { parseTimestamp } from "@/lib/table/time-text";
import { answerWith, eventsRequest, SPARK, viewOf } from "./for-tests";

const database = await openTestDatabase();
const ROW = { key: "String", ts: "Timestamp", x: "Int64" };
const EVENT = { key: "String", ts: "Timestamp" };

const latest = (ttl = null, name = "latest") =>
  viewOf({ name, schedule: DAY, features: { kind: "attributes", fields: [{ name: "x", type: INT64 }], ttl } });

function weekly(fn, input = { name: "x", type: INT64 }) {
  const aggregates = [{ name: "value", input, function: fn, window: { kind: "fixed", size: 7n * DAY, offset: 0n } }];
  const features = {
    kind: "aggregates",
    aggregates,
    interval: DAY,
    compacted: false,
    lifetimeStart: null,
    secondaryKey: null,
  };
  return viewOf({ name: "weekly", schedule: DAY, features });
}

const at = (views, rows, events, options) =>
  answerWith(database, rows, (load) => eventsRequest(views, load(events)), options);
const lastColumn = ({ table }) => table.columns.at(-1).values;

describe("joins", () => {
  const rows = tableOf(ROW, ["a", "2024-03-01", "10"], ["a", "2024-03-05", "20"]);

  test("two events with the same key and time each keep their other columns", () => {
    const events = tableOf({ ...EVENT, label: "String" }, ["a", "2024-03-03", "first"], ["a", "2024-03-03", "second"]);
    expect(rowsOf(at([latest()], rows, events).table).map((row) => row.slice(2))).toEqual([
      ["first", 10n],
      ["second", 10n],
    ]);
  });

  test("the same event twice, joined to two views, gives two rows and not four", () => {
    const events = tableOf(EVENT, ["a", "2024-03-06"], ["a", "2024-03-06"]);
    const { table } = at([latest(), weekly({ kind: "sum" })], rows, events);
    expect(rowsOf(table).map((row) => row.slice(2))).toEqual([
      [20n, 30n],
      [20n, 30n],
    ]);
  });

  test("without a ttl, an event gets the row before it and not a later one", () => {
    expect(lastColumn(at([latest()], rows, tableOf(EVENT, ["a", "2024-03-03"])))).toEqual([10n]);
  });

  test("an event whose row has expired stays, with a NULL feature", () => {
    const { table } = at(
      [latest(2n * DAY)],
      tableOf(ROW, ["a", "2024-03-01", "7"]),
      tableOf(EVENT, ["a", "2024-03-10"]),
    );
    expect(rowsOf(table)).toEqual([["a", parseTimestamp("2024-03-10"), null]]);
  });

  test("three spellings of one instant get the same features", () => {
    const live = { ...latest(HOUR), kind: "stream" };
    const spellings = ["2024-03-01T12:00:00+02:00", "2024-03-01T10:00:00Z", "2024-03-01 10:00:00"];
    const source = tableOf(ROW, ["a", "2024-03-01T10:00:00Z", "1"], ["a", "2024-03-01T12:00:00Z", "2"]);
    expect(lastColumn(at([live], source, tableOf(EVENT, ...spellings.map((time) => ["a", time]))))).toEqual([
      1n,
      1n,
      1n,
    ]);
  });

  test("names that look like SQL stay names", () => {
    const name = `x"; DROP TABLE t; --'`;
    const view = viewOf({
      name,
      schedule: DAY,
      features: { kind: "attributes", fields: [{ name, type: INT64 }], ttl: null },
    });
    const { table } = at(
      [view],
      tableOf({ ...EVENT, [name]: "Int64" }, ["'", "2024-03-01", "1"]),
      tableOf(EVENT, ["'", "2024-03-02"]),
    );
    expect(table.columns.at(-1)).toEqual({ name: `${name}__${name}`, type: INT64, values: [1n] });
  });
});

describe("sums", () => {
  const event = tableOf(EVENT, ["a", "2024-03-03"]);
  const sumOf = (type, values, rules) => {
    const rows = tableOf(
      { ...ROW, x: type === INT32 ? "Int32" : "Int64" },
      ...values.map((x) => ["a", "2024-03-01", x]),
    );
    return at([weekly({ kind: "sum" }, { name: "x", type })], rows, event, { rules }).table.columns.at(-1);
  };

  test.each([INT32, INT64])("the sum of the integers 3 and 4 is 7, typed Int64", (type) => {
    expect(sumOf(type, ["3", "4"], SPARK)).toMatchObject({ type: INT64, values: [7n] });
  });

  test("a sum keeps digits that a float would lose", () => {
    expect(sumOf(INT64, ["9007199254740992", "1"], SPARK).values).toEqual([9007199254740993n]);
  });

  test("a sum that its type cannot hold is refused", () => {
    expect(() => sumOf(INT32, ["2147483647", "1"], { ...SPARK, widensSums: false })).toThrow(/too large for its type/);
  });
});

describe("warnings", () => {
  const event = tableOf(EVENT, ["a", "2024-03-03"]);
  const tied = (first, second) => tableOf(ROW, ["a", "2024-03-01", first], ["a", "2024-03-01", second]);

  test("input order breaks a tie, and the run says that it did", () => {
    const result = at([latest()], tied("2", "1"), event);
    expect(lastColumn(result)).toEqual([1n]);
    expect(result.warnings).toEqual([expect.stringContaining("depends on the order of rows")]);
  });

  test("a tie that changes nothing is passed over", () => {
    expect(at([latest()], tied("1", "1"), event).warnings).toEqual([]);
    expect(at([weekly({ kind: "sum" })], tied("2", "1"), event).warnings).toEqual([]);
    expect(at([latest()], tied("2", "1"), tableOf(EVENT, ["b", "2024-03-03"])).warnings).toEqual([]);
  });

  test("an aggregate that Tecton only approximates is named", () => {
    const result = at([weekly({ kind: "countDistinct" })], tied("2", "1"), event);
    expect(lastColumn(result)).toEqual([2n]);
    expect(result.warnings).toEqual([expect.stringContaining("only approximates value of weekly")]);
  });
});

describe("period by period", () => {
  const rows = tableOf(ROW, ["a", "2024-01-01", "1"]);

  test("more periods than one union can hold are all run", () => {
    const view = { ...latest(), start: parseTimestamp("2024-01-01") };
    expect(lastColumn(at([view], rows, tableOf(EVENT, ["a", "2024-03-03"]), { byPeriod: [view.id] }))).toEqual([1n]);
  });

  test("more than the limit are refused before any runs", () => {
    const run = () => at([latest()], rows, tableOf(EVENT, ["a", "2024-03-03"]), { byPeriod: ["latest"] });
    expect(run).toThrow("would run for 19786 periods, and the limit is 1000");
  });
});
