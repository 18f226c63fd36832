import { fieldsOfDraft, retyped } from "@/lib/columns/draft";
import { type ColumnGuesser, findColumns } from "@/lib/columns/find-columns";
import { UserError } from "@/lib/problem/user-error";
import { type Field, FLOAT64 } from "@/lib/table/data-type";
import type { Table } from "@/lib/table/table";
import { printTimestamp } from "@/lib/table/time-text";
import { printValue } from "@/lib/table/value-text";
import type { Bench } from "./bench";
import { calendarOf, USUAL_START } from "./calendar";
import { cellsOfRows, isIdentifier, type Layout, sketchOf, valueFields } from "./layout";
import { filterValuesOf } from "./values";
import { variationsOf } from "./variations";

const MOST_FILTER_PROBES = 60;

/** Runs the view's transformation on one row. */
type Probe = (layout: Layout) => Table | UserError;

/** Runs the view on one row until that row gets through. Throws the view's own error if it never runs. */
export function fitLayout(bench: Bench, first: Layout, columnOf: ColumnGuesser): Layout {
  const probe: Probe = (layout) => {
    const calendar = calendarOf(layout);
    const time = calendar?.first ?? USUAL_START;
    const rows = cellsOfRows(layout, 1).map((cells) => ({ time, cells, note: "" }));
    const range = calendar && { start: printTimestamp(time), end: printTimestamp(calendar.boundaryAfter(time)) };
    const sketch = sketchOf(layout, [{ rows, events: [] }]);
    return bench.run({ ...sketch, method: "transformation", events: null, settings: { ...sketch.settings, ...range } });
  };
  const { draft, result } = findColumns(first, {
    run: (layout) => probe(withLikelyValues(layout)),
    columnOf,
    retypable,
    inOrder: (fields) => inOrder(first, fields),
  });
  if (result instanceof UserError) throw result;
  return [withPassingValues, withNumbers, withKeysTraced, withDimensions].reduce(
    (layout, refine) => refine(probe, layout),
    withLikelyValues(draft),
  );
}

/** A declared type may be wrong for the source too, since a transformation can cast a column and keep its name. */
function retypable(layout: Layout): Field[] {
  const values = valueFields(layout);
  return fieldsOfDraft(layout).filter((field) => layout.guessed.includes(field.name) || values.includes(field));
}

/** Identifiers first and times last, as people write them. */
function inOrder({ keys }: Layout, fields: Field[]): Field[] {
  const rank = ({ name, type }: Field): number =>
    keys.has(name) ? 0 : /(^|_)id$/i.test(name) ? 1 : type.kind === "timestamp" ? 3 : 2;
  return fields.toSorted((a, b) => rank(a) - rank(b));
}

function withLikelyValues(layout: Layout): Layout {
  const values = valueFields(layout).flatMap((field) => {
    const [likeliest] = filterValuesOf(layout.comparisons, field);
    return likeliest === undefined ? [] : [[field.name, likeliest] as const];
  });
  return { ...layout, passing: new Map(values) };
}

function rowsFrom(result: Table | UserError): Table | null {
  return result instanceof UserError || result.rowCount === 0 ? null : result;
}

/** A filter may be negated, or ask for a NULL, so where the likely values are dropped, others are tried. */
function withPassingValues(probe: Probe, layout: Layout): Layout {
  if (rowsFrom(probe(layout))) return layout;
  const options = fieldsOfDraft(layout)
    .filter((field) => !isIdentifier(layout, field))
    .map((field) => ({
      name: field.name,
      texts: field.type.kind === "bool" ? ["false"] : [...filterValuesOf(layout.comparisons, field).slice(1), null],
    }));
  const candidates = variationsOf(options, MOST_FILTER_PROBES).map((cells) => ({
    ...layout,
    passing: new Map([...layout.passing, ...cells]),
  }));
  return candidates.find((each) => rowsFrom(probe(each))) ?? layout;
}

/** Spark makes NULL of a text that is used as a number, and says nothing. */
function withNumbers(probe: Probe, first: Layout): Layout {
  const blanks = (layout: Layout): number =>
    rowsFrom(probe(layout))?.columns.filter(({ values }) => values[0] === null).length ?? Number.POSITIVE_INFINITY;
  let [best, fewest] = [first, blanks(first)];
  for (const { name, type } of valueFields(first)) {
    if (fewest === 0 || type.kind !== "string" || !first.guessed.includes(name)) continue;
    const other = retyped(best, name, FLOAT64);
    const count = blanks(other);
    if (count < fewest) [best, fewest] = [other, count];
  }
  return best;
}

/** A key that the transformation renames comes from the column whose change changes it. */
function withKeysTraced(probe: Probe, layout: Layout): Layout {
  const keyFrom = (each: Layout, key: string): string | undefined => {
    const column = rowsFrom(probe(each))?.columns.find(({ name }) => name === key);
    return column && printValue(column.values[0] ?? null, column.type);
  };
  const keys = [...layout.keys.keys()].map((key): [string, string] => {
    const fields = fieldsOfDraft(layout);
    if (fields.some(({ name }) => name === key)) return [key, key];
    const source = fields.find(
      ({ name }) => keyFrom({ ...layout, passing: new Map(layout.passing).set(name, "7") }, key) === "7",
    );
    return [key, source?.name ?? key];
  });
  return { ...layout, keys: new Map(keys) };
}

/** An input with nothing but what it is joined on is there to supply something: a label, or a key that is one. */
function withDimensions(probe: Probe, layout: Layout): Layout {
  const [main, ...others] = layout.inputs;
  const bare = others.find(({ fields }) => fields.every((field) => isIdentifier(layout, field)));
  if (!main || !bare) return layout;
  const taken = [...layout.joinedColumns.flat(), ...layout.passing.keys(), ...bare.fields.map(({ name }) => name)];
  const free = main.fields.filter(({ name }) => !taken.includes(name));
  const moved =
    free.find((field) => field.type.kind === "string" && valueFields(layout).includes(field)) ??
    free.find(({ name }) => layout.keys.has(name) && !/(^|_)id$/i.test(name));
  if (!moved) return layout;
  const inputs = layout.inputs.map((input) => ({
    ...input,
    fields: input === bare ? [...input.fields, moved] : input.fields.filter((field) => field !== moved),
  }));
  return rowsFrom(probe({ ...layout, inputs })) ? { ...layout, inputs } : layout;
}
