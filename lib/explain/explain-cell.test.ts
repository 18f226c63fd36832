import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  aggregatesView,
  attributesView,
  check,
  EVENT_FIELDS,
  events,
  fixed,
  fn,
  lookedUp,
  ORIGIN,
  ROW_FIELDS,
  rows,
  series,
  windowed,
} from "@/lib/engine/for-property-tests";
import { answerWith, eventsRequest, SPARK } from "@/lib/engine/for-tests";
import { openTestDatabase } from "@/lib/kernel/duckdb/for-tests";
import { DAY, HOUR } from "@/lib/model/time";
import { rowsOf, tableFromRows } from "@/lib/table/table";
import { parseTimestamp } from "@/lib/table/time-text";
import { explainCell } from "./explain-cell";
import { explanationSchema } from "./explanation";

const database = await openTestDatabase();

/** The values of the result's column, and the explanation of each. */
function explained(rows, requestOf, column, options = {}) {
  let explanations = [];
  const inspect = (ended, source) => {
    const explain = explainCell(ended, ended.result, new Map([[source.name, "rows"]]));
    explanations = Array.from({ length: database.count(ended.result) }, (_, row) =>
      explanationSchema.parse(explain({ row, column })),
    );
  };
  const { table } = answerWith(database, tableFromRows(ROW_FIELDS, rows), requestOf, { ...options, inspect });
  return { table, values: table.columns.find(({ name }) => name === column).values, explanations };
}

const atEvents = (view, rows, events, column, options) =>
  explained(
    rows,
    (load) => eventsRequest([view], load(tableFromRows(EVENT_FIELDS, events))),
    `view__${column}`,
    options,
  );
const rowwise = (change) => (table) => tableFromRows(table.columns, rowsOf(table).flatMap(change));

describe("the rows that an explanation names reproduce the value", () => {
  const transform = rowwise((row) => (row[2] === 0n ? [] : [row]));
  const options = fc.record({
    transform: fc.constant(transform),
    rules: fc.boolean().map((isSpark) => ({ ...SPARK, filtersMocks: isSpark, listsKeepNulls: isSpark })),
  });
  const usedOf = (rows, { rows: named }) =>
    named.filter(({ fate }) => fate === "used").map(({ source }) => rows[source.row]);

  function reproduces(view, rows, events, column, options) {
    const { values, explanations } = atEvents(view, rows, events, column, options);
    for (const [index, explanation] of explanations.entries()) {
      if (events[index][1] === null) continue;
      expect(explanation.rows.map(({ source }) => source.row).sort((a, b) => a - b)).toEqual(rows.map((_, row) => row));
      const [again] = atEvents(view, usedOf(rows, explanation), [events[index]], column, options).values;
      expect(again).toEqual(typeof again === "number" ? expect.closeTo(values[index], 9) : values[index]);
    }
    return { values, explanations };
  }
  const few = events.map((all) => all.slice(0, 3));

  test("of an aggregate", () => {
    check(
      40,
      fc.property(
        windowed,
        fn,
        fc.oneof(fixed, series),
        rows,
        few,
        options,
        (view, fn, window, rows, events, options) => {
          reproduces(aggregatesView(view, [{ fn, window }]), rows, events, "f0", options);
        },
      ),
    );
  });

  test("of a count, which is their number, so no row is named in vain", () => {
    check(
      40,
      fc.property(windowed, fixed, rows, events, options, (view, window, rows, events, options) => {
        const { values, explanations } = atEvents(
          aggregatesView(view, [{ fn: { kind: "count" }, window }]),
          rows,
          events,
          "f0",
          options,
        );
        expect(explanations.map((each) => usedOf(rows, each).length)).toEqual(values.map(Number));
      }),
    );
  });

  test("of an attribute, which is one row's", () => {
    check(
      40,
      fc.property(lookedUp, rows, few, options, (view, rows, events, options) => {
        const { values, explanations } = reproduces(attributesView(view), rows, events, "x", options);
        expect(
          explanations.map((each) =>
            usedOf(rows, each)
              .map((row) => row[2])
              .filter((x) => x !== null),
          ),
        ).toEqual(values.map((x) => (x === null ? [] : [x])));
      }),
    );
  });

  test("over a range, in periods, tiles and the ends of tiles", () => {
    const count = { kind: "count" };
    const columns = [
      { kind: "aggregate", name: "f0", column: "x", function: count },
      { kind: "start", name: "from" },
    ];
    const methods = fc.constantFrom(
      { method: "periods", fromColumn: "from", toColumn: "to" },
      { method: "tileEnds", effectiveColumn: null },
      { method: "tileEnds", effectiveColumn: "at" },
      { method: "tiles", wholeTiles: true, columns },
    );
    check(
      50,
      fc.property(windowed, fixed, rows, methods, (drawn, window, rows, method) => {
        fc.pre(method.method !== "tiles" || drawn.kind === "batch" || drawn.kind === "tiled");
        const view = aggregatesView(drawn, [{ fn: count, window }]);
        const request = {
          ...method,
          view,
          range: { start: ORIGIN + 13n * HOUR, end: ORIGIN + 5n * DAY },
          entities: null,
        };
        const { values, explanations } = explained(rows, () => request, "f0", { transform });
        expect(explanations.map((each) => usedOf(rows, each).length)).toEqual(values.map(Number));
      }),
    );
  });
});

describe("sentences", () => {
  const at = (text) => parseTimestamp(`2024-03-${text}`);
  const row = (time, x, key = "a") => [key, at(time), x === null ? null : BigInt(x), "i"];
  const batch = { kind: "batch", schedule: DAY, interval: DAY, delay: 0n, start: null };
  const twoDays = (kind, drawn = {}) =>
    aggregatesView({ ...batch, ...drawn }, [{ fn: { kind }, window: { kind: "fixed", size: 2n * DAY, offset: 0n } }]);
  const explain = (view, rows, event = "10T09:00", options = {}) =>
    atEvents(view, rows, [["a", at(event)]], view.features.kind === "attributes" ? "x" : "f0", options).explanations[0];
  const TWO = [row("08", 10), row("09T23:00", 100)];

  test.each([
    [twoDays("sum"), TWO, "110 = 10 + 100: 2 rows in [8 Mar, 10 Mar)"],
    [twoDays("mean"), TWO, "55 = (10 + 100) / 2: 2 rows in [8 Mar, 10 Mar)"],
    [
      twoDays("max"),
      [...TWO, row("09", null)],
      "100 = max of 10, 100: 2 rows in [8 Mar, 10 Mar); left out: 1 row (NULL: it is skipped)",
    ],
    [twoDays("sum", { kind: "continuous" }), TWO.slice(1), "100: 1 row in (8 Mar 09:00, 10 Mar 09:00]"],
    [twoDays("count"), [row("09", 1, "b")], "0: no rows in [8 Mar, 10 Mar); no row has key a"],
    [
      twoDays("sum"),
      [row("10T01:00", 1)],
      "NULL: no rows in [8 Mar, 10 Mar); left out: 1 row (tile not closed: it counts from 11 Mar)",
    ],
    [
      twoDays("sum", { delay: 12n * HOUR }),
      TWO,
      "10: 1 row in [7 Mar, 9 Mar); left out: 1 row (job not yet run: it counts from 10 Mar 12:00)",
    ],
    [
      twoDays("count", { start: at("10T01:00") }),
      TWO,
      "NULL: view starts on 10 Mar 01:00, and this event's windows end on 10 Mar",
    ],
    [attributesView(batch), TWO, "100 is from the row of 9 Mar 23:00, the latest in effect, since 10 Mar"],
    [
      attributesView({ ...batch, ttl: 2n * DAY }),
      [row("01", 7)],
      "NULL: no row is in effect on 10 Mar 09:00; left out: 1 row (expired: its ttl ended on 4 Mar; cut by the source filter: it keeps [8 Mar, 11 Mar))",
    ],
  ])("%#", (view, rows, sentence) => {
    expect(explain(view, rows).sentence).toBe(sentence);
  });

  const fates = ({ rows }) => Object.fromEntries(rows.map(({ source, fate }) => [source?.row ?? "output", fate]));

  test("each row that was left out says why", () => {
    const rows = [
      row("01", 1),
      row("07T12:00", 1),
      row("08", 0),
      row("09", 2),
      row("10T01:00", 3),
      row("10T10:00", 4),
      row("09", 5, "b"),
    ];
    const view = attributesView({ ...batch, ttl: 5n * DAY, start: at("07") });
    const transform = rowwise((each) => (each[2] === 0n ? [] : [each]));
    expect(Object.values(fates(explain(view, rows, "10T09:00", { transform })))).toEqual([
      "beforeStart",
      "replaced",
      "dropped",
      "used",
      "jobPending",
      "future",
      "otherKey",
    ]);
  });

  test("a row that only the filter keeps out is blamed on the filter", () => {
    const view = twoDays("sum");
    view.inputs[0].from = { kind: "fixed", at: at("09") };
    expect(explain(view, TWO).sentence).toBe(
      "100: 1 row in [8 Mar, 10 Mar); left out: 1 row (cut by the source filter: it keeps [9 Mar, 11 Mar))",
    );
  });

  test("rows are traced through renamed and computed columns", () => {
    const transform = (table) =>
      tableFromRows(
        [ROW_FIELDS[1], ROW_FIELDS[0], ROW_FIELDS[2]],
        rowsOf(table).map(([, ts, x, item]) => [ts, item === "i" ? "a" : item, x * 2n]),
      );
    const rows = [
      ["-", at("08"), 1n, "a"],
      ["-", at("08"), 10n, "b"],
      ["-", at("09"), 100n, "a"],
    ];
    const explanation = explain(twoDays("sum"), rows, "10", { transform });
    expect(explanation.sentence).toBe("202 = 2 + 200: 2 rows in [8 Mar, 10 Mar)");
    expect(fates(explanation)).toEqual({ 0: "used", 1: "otherKey", 2: "used" });
  });

  test("rows that were summed into a new one are not called dropped", () => {
    const summed = (time) => () => tableFromRows(ROW_FIELDS, [row(time, 110)]);
    expect(fates(explain(twoDays("sum"), TWO, "10", { transform: summed("09T12:00") }))).toEqual({
      0: "reshaped",
      1: "reshaped",
      output: "used",
    });
    const [first] = explain(twoDays("sum"), TWO, "10", { transform: summed("09T23:00") }).rows;
    expect(first.why).toBe("dropped by the transformation, or merged into another row");
  });

  test("a long list of rows is cut, and the sentence still counts them all", () => {
    const many = Array.from({ length: 600 }, (_, index) => ["a", at("08") + BigInt(index), 1n, "i"]);
    const { sentence, rows, omitted } = explain(twoDays("sum"), many);
    expect([sentence, rows.length, omitted]).toEqual([
      "600 = 1 + 1 + 1 + 1 + … + 1: 600 rows in [8 Mar, 10 Mar)",
      500,
      100,
    ]);
  });
});
