import fc from "fast-check";
import { expect, test } from "vitest";
import { openTestDatabase } from "@/lib/kernel/duckdb/for-tests";
import { rowsOf, tableFromRows } from "@/lib/table/table";
import { isMergeable } from "./blocks";
import {
  aggregatesView,
  attributesView,
  check,
  EVENT_FIELDS,
  events,
  fixed,
  fn,
  hours,
  key,
  lookedUp,
  ORIGIN,
  ROW_FIELDS,
  rows,
  series,
  time,
  timing,
  windowed,
} from "./for-property-tests";
import { answerWith, eventsRequest, SPARK } from "./for-tests";

// The model below is Tecton's documented and recorded rules, row by row. It shares no code with the engine.

const database = await openTestDatabase();
const HOUR = 3_600_000_000n;
const DAY = 24n * HOUR;

const floor = (time, period) => time - (time % period);
const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

function anchorOf({ kind, schedule, delay, interval }, t) {
  if (kind === "batch") return floor(t - delay, schedule);
  return kind === "tiled" ? floor(t, interval) : t;
}

function holds({ kind }, anchor, size, offset, ts) {
  if (kind === "continuous") return anchor + offset - size < ts && ts <= anchor + offset;
  if (kind !== "compacted") return anchor + offset - size <= ts && ts < anchor + offset;
  const hop = size < 2n * DAY ? 1n : size <= 10n * DAY ? HOUR : DAY;
  return floor(anchor + offset - size, hop) <= ts && ts <= anchor + offset;
}

function aggregate(fn, all, rules) {
  const values = all.filter((value) => value !== null);
  const numbers = values.map(Number);
  const sorted = values.toSorted(ascending);
  const mean = numbers.reduce((a, b) => a + b, 0) / numbers.length;
  const squares = numbers.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  if (fn.kind === "count") return BigInt(values.length);
  if (fn.kind === "countDistinct") return BigInt(new Set(values).size);
  if (fn.kind === "list") {
    const items = rules.listsKeepNulls ? all : values;
    const fromEnd = fn.end === "first" ? items : items.toReversed();
    const kept = (fn.distinct ? [...new Set(fromEnd)] : fromEnd).slice(0, fn.size);
    return fn.end === "first" ? kept : kept.toReversed();
  }
  if (values.length === 0 || (fn.kind === "var_samp" && values.length === 1)) return null;
  return {
    sum: values.reduce((a, b) => a + b),
    min: sorted[0],
    max: sorted.at(-1),
    latest: values.at(-1),
    mean: expect.closeTo(mean, 9),
    var_samp: expect.closeTo(squares / (values.length - 1), 9),
    stddev_pop: expect.closeTo(Math.sqrt(squares / values.length), 9),
    percentile: Number(sorted[Math.min(Math.floor(fn.fraction * sorted.length), sorted.length - 1)]),
  }[fn.kind];
}

function featureAt(view, { fn, window }, rows, t, rules) {
  const anchor = anchorOf(view, t);
  const over = (size, offset) =>
    aggregate(
      fn,
      rows.filter(([, ts]) => holds(view, anchor, size, offset, ts)).map(([, , value]) => value),
      rules,
    );
  if (window.kind === "fixed") return over(window.size, window.offset);
  if (window.kind === "lifetime") return over(anchor - view.lifetimeStart, 0n);
  const series = [];
  for (let from = window.start; from + window.size <= window.end; from += window.step) {
    series.push(over(window.size, from + window.size));
  }
  return series;
}

function attributeAt({ kind, schedule, delay, ttl, start }, rows, t) {
  const effective = (time) => (kind === "batch" ? floor(time, schedule) + schedule + delay : time);
  const served = rows.filter(
    ([, ts]) => ts >= (start ?? 0n) && effective(ts) <= t && (ttl === null || t < effective(ts + ttl)),
  );
  return served.at(-1)?.[2] ?? null;
}

const rules = fc.boolean().map((listsKeepNulls) => ({ ...SPARK, listsKeepNulls }));

function atEvents(view, rows, events, options = {}) {
  const request = (load) => eventsRequest([view], load(tableFromRows(EVENT_FIELDS, events)));
  return rowsOf(answerWith(database, tableFromRows(ROW_FIELDS, rows), request, options).table);
}

/** Oldest first, and in input order among equals. */
const rowsFor = (key, rows) =>
  rows.filter((row) => row[0] === key && row[1] !== null).toSorted((a, b) => ascending(a[1], b[1]));
const isServed = (view, t) => t !== null && anchorOf(view, t) >= (view.start ?? 0n);

test("each aggregate holds exactly the rows of its window", () => {
  const features = fc.array(fc.record({ fn, window: fc.oneof(fixed, fixed, series) }), { minLength: 1, maxLength: 4 });
  check(
    120,
    fc.property(windowed, features, rows, events, rules, (view, features, rows, events, rules) => {
      const expected = events.map(([key, t]) => [
        key,
        t,
        ...features.map((feature) =>
          isServed(view, t) ? featureAt(view, feature, rowsFor(key, rows), t, rules) : null,
        ),
      ]);
      expect(atEvents(aggregatesView(view, features), rows, events, { rules })).toEqual(expected);
    }),
  );
});

test("blocks give the values that rows do", () => {
  const merged = fn.filter(isMergeable);
  const features = fc.array(fc.record({ fn: merged, window: fc.oneof(fixed, fixed, series) }), {
    minLength: 1,
    maxLength: 3,
  });
  const many = fc.tuple(rows, rows, rows).map((parts) => parts.flat());
  const secondaryKey = fc.option(fc.constant("item"), { freq: 2 });
  check(
    60,
    fc.property(windowed, features, secondaryKey, many, events, rules, (drawn, uses, column, rows, events, rules) => {
      const view = aggregatesView(
        drawn,
        uses,
        column && { column, lists: [{ name: "items", window: uses[0].window }] },
      );
      const expected = atEvents(view, rows, events, { rules });
      expect(atEvents(view, rows, events, { rules, prefersBlocks: true })).toEqual(expected);
    }),
  );
});

test("a busy key is summed up in blocks, and one huge value costs its neighbours nothing", () => {
  const view = aggregatesView({ kind: "continuous", schedule: DAY, delay: 0n, start: null }, [
    { fn: { kind: "mean" }, window: { kind: "fixed", size: 100n * HOUR, offset: 0n } },
  ]);
  const at = (hour) => ORIGIN + BigInt(hour) * HOUR;
  const busy = Array.from({ length: 1500 }, (_, hour) => ["a", at(hour), hour === 0 ? 2n ** 62n : BigInt(hour), null]);
  const asked = busy.slice(100).map(([key, time]) => [key, time]);
  let sql = "";
  const inspect = ({ run }) => {
    sql = run.steps.at(-2).sql;
  };
  const means = atEvents(view, busy, [["a", at(0)], ...asked], { inspect }).map(([, , mean]) => mean);
  expect(sql).toContain("AS blocks");
  expect(means).toEqual([2 ** 62, ...asked.map((_, index) => index + 50.5)]);
});

test("a lifetime window holds every row from its start to the anchor", () => {
  const view = fc.record({ kind: fc.constant("batch"), interval: fc.constant(null), lifetimeStart: time, ...timing });
  check(
    30,
    fc.property(view, fn, rows, events, (view, fn, rows, events) => {
      const feature = { fn, window: { kind: "lifetime" } };
      const expected = events.map(([key, t]) => [
        key,
        t,
        isServed(view, t) ? featureAt(view, feature, rowsFor(key, rows), t, SPARK) : null,
      ]);
      expect(atEvents(aggregatesView(view, [feature]), rows, events)).toEqual(expected);
    }),
  );
});

test("a secondary key lists the keys with a row in the window, and an aggregate for each", () => {
  check(
    40,
    fc.property(windowed, fn, fixed, rows, events, (view, fn, window, rows, events) => {
      const expected = events.map(([key, t]) => {
        if (!isServed(view, t)) return [key, t, null, null];
        const inside = rowsFor(key, rows).filter(([, ts]) =>
          holds(view, anchorOf(view, t), window.size, window.offset, ts),
        );
        const items = [...new Set(inside.flatMap((row) => row[3] ?? []))].sort();
        return [
          key,
          t,
          items,
          items.map((item) =>
            featureAt(
              view,
              { fn, window },
              inside.filter((row) => row[3] === item),
              t,
              SPARK,
            ),
          ),
        ];
      });
      const secondaryKey = { column: "item", lists: [{ name: "items", window }] };
      expect(atEvents(aggregatesView(view, [{ fn, window }], secondaryKey), rows, events)).toEqual(expected);
    }),
  );
});

test("an attribute is the latest row that has taken effect and has not expired", () => {
  check(
    100,
    fc.property(lookedUp, rows, events, (view, rows, events) => {
      const expected = events.map(([key, t]) => [key, t, t === null ? null : attributeAt(view, rowsFor(key, rows), t)]);
      expect(atEvents(attributesView(view), rows, events)).toEqual(expected);
    }),
  );
});

test("a view that passes its rows through gives the same values period by period", () => {
  const view = fc.record({ kind: fc.constant("batch"), ttl: hours(6, 36), ...timing, schedule: hours(24) });
  const dated = fc.array(fc.tuple(key, time), { minLength: 1, maxLength: 4 });
  check(
    15,
    fc.property(view, rows, dated, (view, rows, events) => {
      const expected = events.map(([key, t]) => [key, t, attributeAt(view, rowsFor(key, rows), t)]);
      expect(atEvents(attributesView(view), rows, events, { byPeriod: ["view"] })).toEqual(expected);
    }),
  );
});

test("the periods of a range give each instant the value that an event there would get", () => {
  const view = windowed.filter(({ kind }) => kind !== "tiled");
  const range = { start: ORIGIN + 13n * HOUR, end: ORIGIN + 5n * DAY };
  const instants = fc.array(
    time.filter((t) => t >= range.start),
    { minLength: 12, maxLength: 12 },
  );
  check(
    40,
    fc.property(view, fixed, rows, instants, (view, window, rows, instants) => {
      const feature = { fn: { kind: "sum" }, window };
      const request = {
        method: "periods",
        view: aggregatesView(view, [feature]),
        range,
        entities: null,
        fromColumn: "from",
        toColumn: "to",
      };
      fc.pre((view.start ?? 0n) < range.end);
      const periods = rowsOf(answerWith(database, tableFromRows(ROW_FIELDS, rows), () => request).table);
      for (const t of instants) {
        const own = rowsFor("a", rows);
        const isEmpty = !own.some(([, ts]) => holds(view, anchorOf(view, t), window.size, window.offset, ts));
        const found = periods.filter(([key, , from, to]) => key === "a" && from <= t && t < to).map(([, sum]) => sum);
        expect(found).toEqual(isEmpty || !isServed(view, t) ? [] : [featureAt(view, feature, own, t, SPARK)]);
      }
    }),
  );
});
