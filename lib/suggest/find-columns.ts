import { columnLackedIn } from "@/lib/problem/lacked-column";
import { UserError } from "@/lib/problem/user-error";
import {
  BOOL,
  type DataType,
  type Field,
  FLOAT64,
  INT32,
  INT64,
  STRING,
  sameType,
  TIMESTAMP,
} from "@/lib/table/data-type";
import type { Table } from "@/lib/table/table";
import type { ColumnGuesser } from "./first-layout";
import { fieldsOfLayout, type Layout, valueFields } from "./layout";
import { filterValuesOf } from "./values";

// A source seldom declares its columns, so they are found by running the view, and mending what it complains of.

const MOST_PROBES = 400;
const TYPES: DataType[] = [FLOAT64, INT64, STRING, TIMESTAMP, BOOL, INT32, { kind: "date" }];

/** Runs the view's transformation on one row. */
export type Probe = (layout: Layout) => Table | UserError;

interface Attempt {
  layout: Layout;
  fault: UserError | null;
}

export function withColumns(probe: Probe, first: Layout, columnOf: ColumnGuesser): Layout {
  let probes = 0;
  const seen = new Set<string>();
  const attempt = (given: Layout): Attempt => {
    probes += 1;
    const layout = withLikelyValues(given);
    const result = probe(layout);
    return { layout, fault: result instanceof UserError ? result : null };
  };

  /** One that runs, or that complains of another column. Failing those, one whose other types make a new complaint. */
  function next(layout: Layout, fault: UserError): Attempt | undefined {
    seen.add(fault.message);
    const added = additions(layout, fault, columnOf);
    let sideways: Attempt | undefined;
    for (const candidate of [...added, ...retypings(layout, fault)]) {
      if (probes > MOST_PROBES) return undefined;
      const tried = attempt(candidate);
      if (!tried.fault) return tried;
      if (seen.has(tried.fault.message)) continue;
      const isOther = namedIn(tried.fault) !== namedIn(fault);
      if (isOther && (added.includes(candidate) || namedIn(tried.fault))) return tried;
      if (!added.includes(candidate)) sideways ??= tried;
    }
    return sideways;
  }

  let { layout, fault } = attempt(first);
  // What the view says of the types that were guessed first tells the user more than what it says of the later ones.
  let telling = fault;
  while (fault) {
    const tried = next(layout, fault);
    if (!tried) throw telling;
    if (fieldsOfLayout(tried.layout).length > fieldsOfLayout(layout).length) telling = tried.fault;
    ({ layout, fault } = tried);
  }
  return layout;
}

/** The column that a message is about. Most of ours quote it first, and Python's have it after one of these words. */
function namedIn({ message }: UserError): string | undefined {
  // That is about a variable. pandas has another error for a name in a query.
  if (message.startsWith("NameError")) return undefined;
  return columnLackedIn(message) ?? /(?:"|(?:attribute|name|KeyError:) ')([\p{L}\p{N}_.]+)["']/u.exec(message)?.[1];
}

/** The column in each input that lacks it, and then in all of them, as a join needs. */
function additions(layout: Layout, fault: UserError, columnOf: ColumnGuesser): Layout[] {
  const named = namedIn(fault)?.split(".").at(-1);
  if (!named) return [];
  const { isGuess, ...likely } = columnOf(named);
  const isIt = ({ name }: Field): boolean => name === likely.name;
  const field = fieldsOfLayout(layout).find(isIt) ?? likely;
  const lacking = layout.inputs.filter(({ fields }) => !fields.some(isIt));
  return [...lacking.map((input) => [input]), ...(lacking.length > 1 ? [lacking] : [])].map((chosen) => ({
    ...layout,
    guessed: isGuess ? [...layout.guessed, field.name] : layout.guessed,
    inputs: layout.inputs.map((input) =>
      chosen.includes(input) ? { ...input, fields: inOrder(layout, [...input.fields, field]) } : input,
    ),
  }));
}

/** Identifiers first and times last, as people write them. */
function inOrder({ keys }: Layout, fields: Field[]): Field[] {
  const rank = ({ name, type }: Field): number =>
    keys.has(name) ? 0 : /(^|_)id$/i.test(name) ? 1 : type.kind === "timestamp" ? 3 : 2;
  return fields.toSorted((a, b) => rank(a) - rank(b));
}

/** A declared type may be wrong for the source too, since a transformation can cast a column and keep its name. */
function retypings(layout: Layout, { message }: UserError): Layout[] {
  const values = valueFields(layout);
  return fieldsOfLayout(layout)
    .filter((field) => layout.guessed.includes(field.name) || values.includes(field))
    .toSorted((a, b) => Number(message.includes(b.name)) - Number(message.includes(a.name)))
    .flatMap(({ name, type }) =>
      TYPES.filter((other) => !sameType(other, type)).map((other) => retyped(layout, name, other)),
    );
}

export function retyped(layout: Layout, name: string, type: DataType): Layout {
  const inputs = layout.inputs.map((input) => ({
    ...input,
    fields: input.fields.map((field) => (field.name === name ? { name, type } : field)),
  }));
  return { ...layout, inputs, guessed: [...layout.guessed, name] };
}

function withLikelyValues(layout: Layout): Layout {
  const values = valueFields(layout).flatMap((field) => {
    const [likeliest] = filterValuesOf(layout.comparisons, field);
    return likeliest === undefined ? [] : [[field.name, likeliest] as const];
  });
  return { ...layout, passing: new Map(values) };
}
