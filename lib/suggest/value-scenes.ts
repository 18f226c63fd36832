import { fieldsOfDraft } from "@/lib/columns/draft";
import { changesOf, effectiveTime, INSTANTS, servedFrom } from "@/lib/engine/time-rules";
import { type Instant, MINUTE, SECOND } from "@/lib/model/time";
import type { Comparison, Findings } from "@/lib/mutation/findings";
import { nudged } from "@/lib/mutation/numbers";
import { tokensOf } from "@/lib/mutation/sql/tokens";
import { type Field, isNumeric } from "@/lib/table/data-type";
import { type Calendar, calendarOf, USUAL_START } from "./calendar";
import { type Cells, cellsOfRows, type Layout, type Scene, valueFields } from "./layout";
import { windowsOf } from "./time-edges";
import { holds, readAs, seriesOf, sidesOf } from "./values";
import { variationsOf } from "./variations";

const MOST_VARIATIONS = 300;
const MOST_LISTED = 20;
const MOST_TESTS_AT_ONCE = 4;

/** Scenes that differ in their values, and not in their times. */
export interface ValueScenes {
  /** Those that every suggestion has. */
  usual: Scene[];
  /** Many more, from which those that catch a mistake are picked. */
  spare: Scene[];
}

export function valueScenes(layout: Layout, code: Findings): ValueScenes {
  const calendar = calendarOf(layout);
  const [plain = new Map(), other = plain] = cellsOfRows(layout, 2);
  const scene = (note: string, ...rows: Cells[]): Scene => sceneOf(calendar, note, rows);
  const changed = (note: string, cells: Cells): Scene => scene(note, new Map([...plain, ...cells]));
  const fields = valueFields(layout);
  const free = fields.filter(({ name }) => !layout.passing.has(name));
  const blank = (names: Field[]): Cells => new Map(names.map(({ name }) => [name, null]));
  const nullable = free.length > 0 ? free : fields;

  const repeated = scene("a repeated row", plain);
  const usual = [
    calendar ? { ...repeated, rows: [...repeated.rows, ...repeated.rows] } : scene("a plain request", plain),
    ...[...sidesOfTests(layout, plain), ...unwantedValues(layout)].map(({ note, cells }) => changed(note, cells)),
    ...(nullable.length > 0
      ? [changed(`NULL in ${nullable.map(({ name }) => name).join(", ")}`, blank(nullable))]
      : []),
    ...(calendar && layout.inputs.length > 1
      ? layout.inputs.map(({ name }) => ({ ...scene(`no match in ${name}`, plain), lacks: name }))
      : []),
  ];
  const sizes =
    calendar?.view.features.kind === "aggregates"
      ? calendar.view.features.aggregates.flatMap(({ function: fn }) =>
          fn.kind === "list" && fn.size < MOST_LISTED ? fn.size + 1 : [],
        )
      : [];
  const several = [
    scene("two rows", plain, other),
    scene("two rows, the larger first", other, plain),
    scene("one value twice", plain, plain),
    ...[...new Set([3, ...sizes])].map((count) => scene(`${count} rows`, ...cellsOfRows(layout, count))),
  ];
  const spare = [
    ...(calendar ? [scene("one row", plain), ...several] : []),
    ...[
      ...severalTests(layout).slice(0, MOST_VARIATIONS),
      ...fieldsOfDraft(layout).map((field) => blank([field])),
      ...variations(layout, code),
    ].map((cells) => changed([...cells].map(([name, text]) => `${name} is ${text ?? "NULL"}`).join(", "), cells)),
  ];
  return { usual, spare };
}

/** The rows are a second apart, and there is an event as soon as each window has them all. */
function sceneOf(calendar: Calendar | null, note: string, all: Cells[]): Scene {
  const first = calendar ? visibleTime(calendar) : USUAL_START;
  const rows = all.map((cells, at) => ({ time: first + BigInt(at) * SECOND, cells, note }));
  if (!calendar) return { rows, events: [] };
  const { timing, view } = calendar;
  const last = rows.at(-1)?.time ?? first;
  const times =
    view.features.kind === "attributes"
      ? [effectiveTime(INSTANTS, last, timing)]
      : windowsOf(view.features).map((window) =>
          servedFrom(INSTANTS, changesOf(INSTANTS, last, window, timing)[0] ?? last, timing),
        );
  return { rows, events: [...new Set(times)].map((time) => ({ time, note })) };
}

/** With a ttl shorter than the schedule, only a row near its period's end is ever served. */
function visibleTime({ view: { features, schedule }, first, boundaryAfter }: Calendar): Instant {
  const isBrief = features.kind === "attributes" && features.ttl !== null && features.ttl < (schedule ?? 0n);
  return isBrief ? boundaryAfter(first) - MINUTE : first;
}

function testsOf(layout: Layout): { test: Comparison; sides: string[] }[] {
  const fields = fieldsOfDraft(layout).filter(({ type }) => type.kind !== "timestamp");
  return layout.comparisons.flatMap((test) => {
    const field = fields.find(({ name }) => name === test.column);
    return field ? [{ test, sides: sidesOf(test, field.type) }] : [];
  });
}

/** A value on each side of each comparison, but for those that the plain row has anyway. */
function sidesOfTests(layout: Layout, plain: Cells): { note: string; cells: Cells }[] {
  const tests = testsOf(layout);
  const found = new Map<string, { note: string; cells: Cells }>();
  for (const { test, sides } of tests) {
    for (const text of sides.filter((each) => each !== plain.get(test.column))) {
      // A list holds if any of its items does, and a range if both its ends do.
      const parts = tests.filter((each) => each.test.text === test.text).map((each) => holds(each.test, text));
      const isMet = test.operator === "=" ? parts.includes(true) : !parts.includes(false);
      const note = `${test.text} ${isMet ? "holds" : "does not hold"}`;
      const key = JSON.stringify([test.column, text]);
      if (!found.has(key)) found.set(key, { note, cells: new Map([[test.column, text]]) });
    }
  }
  return [...found.values()];
}

/** A value in each column that has to be NULL. */
function unwantedValues(layout: Layout): { note: string; cells: Cells }[] {
  return fieldsOfDraft(layout)
    .filter(({ name }) => layout.passing.get(name) === null)
    .map((field) => ({
      note: `${field.name} is not NULL`,
      cells: new Map([[field.name, seriesOf(field, 1, null, () => true)?.[0] ?? null]]),
    }));
}

/** A branch may ask for several things at once, and those stand side by side in the code. */
function severalTests(layout: Layout): Cells[] {
  const tests = testsOf(layout);
  return tests.flatMap((_, first) =>
    Array.from({ length: MOST_TESTS_AT_ONCE - 1 }, (_, more) => tests.slice(first, first + more + 2))
      .filter((run, more) => run.length === more + 2)
      .flatMap((run) => {
        const met = run.map(({ test, sides }) => [test.column, sides[0] ?? null] as const);
        const unmet = run.map(({ test, sides }) => [test.column, sides[1] ?? null] as const);
        return [new Map(met), ...unmet.map((one) => new Map([...met, one]))];
      }),
  );
}

/** Where a comparison is between results, the numbers in the code and their neighbours are the likeliest to meet it. */
function variations(layout: Layout, { numbers, queries }: Findings): Cells[] {
  const written = [
    ...numbers.map(({ value }) => value),
    ...queries.flatMap(({ text }) => tokensOf(text).flatMap((token) => (token.kind === "number" ? token.text : []))),
    ...Object.values(layout.context.secrets),
  ];
  const near = written.flatMap((text) => [0, 1, -1].flatMap((steps) => nudged(text, steps) ?? []));
  const amounts = [...new Set(["2", ...near, "3", "10", "1000000", "-1"])].filter((text) => Number(text) !== 0);
  const tests = testsOf(layout);
  const options = valueFields(layout).map(({ name, type }) => {
    const own = tests.flatMap(({ test, sides }) => (test.column === name ? sides : []));
    const usual = isNumeric(type) ? amounts : type.kind === "bool" ? ["false"] : [];
    return { name, texts: [...new Set([...own, ...usual])].filter((text) => readAs(text, type) !== undefined) };
  });
  const zeros = valueFields(layout).flatMap(({ name, type }) => (isNumeric(type) ? [new Map([[name, "0"]])] : []));
  return [...variationsOf(options, MOST_VARIATIONS), ...zeros];
}
