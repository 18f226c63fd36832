import type { Case } from "@/lib/case/case";
import type { ColumnGuesser } from "@/lib/columns/find-columns";
import type { Declared } from "@/lib/model/aggregate";
import { fieldsOfInput } from "@/lib/model/features";
import type { RealtimeView, StoredView } from "@/lib/model/view";
import type { Demands } from "@/lib/mutation/findings";
import { demandsOfSql } from "@/lib/mutation/sql/demands";
import type { Subject, ViewDefinition } from "@/lib/mutation/subject";
import { type DataType, FLOAT64, INT64, STRING, TIMESTAMP } from "@/lib/table/data-type";
import { asWritten, typeByName } from "@/lib/table/guess-field";
import { fieldsOf } from "@/lib/table/table";
import { printTimestamp } from "@/lib/table/time-text";
import { USUAL_START } from "./calendar";
import type { Input, Layout } from "./layout";

/** A secret is most often a limit, and other code only passes it on. */
const SECRET = "100";

interface Typing {
  type: DataType;
  isGuess: boolean;
}

/** What is known of the inputs before anything has run, and how to type a column that turns out to be needed. */
export function firstLayout(
  definition: ViewDefinition,
  code: Subject["code"],
  siblings: readonly Case[],
): { layout: Layout; columnOf: ColumnGuesser } {
  const { model } = definition;
  const parts = [code, ...code.queries.map(demandsOfSql)];
  const demands: Demands = {
    comparisons: parts.flatMap((each) => each.comparisons),
    joinedColumns: parts.flatMap((each) => each.joinedColumns),
    numericColumns: parts.flatMap((each) => each.numericColumns),
  };
  const typeOf = (name: string) => typingOf(name, definition, demands);

  const declared = model.kind === "realtime" ? requestInputs(model, definition, code) : sourceInputs(model, definition);
  const guessed: string[] = [];
  const inputs = declared.map(({ name, fields, partitions }): Input => {
    const known = siblings.find((spec) => spec.inputs.has(name))?.inputs.get(name)?.table;
    if (known) return { name, partitions, fields: fieldsOf(known) };
    guessed.push(...fields.filter(({ type }) => type === null).map((field) => field.name));
    return { name, partitions, fields: fields.map((each) => ({ ...each, type: each.type ?? typeOf(each.name).type })) };
  });

  const mocked = siblings.find(({ context }) => context !== null)?.context;
  const readsTime =
    model.kind === "realtime" &&
    (model.body.kind === "formulas" ? /requestTime/.test(JSON.stringify(model.body)) : model.body.readsTime);
  const layout: Layout = {
    ...demands,
    definition,
    inputs,
    guessed,
    settings: {
      view: model.name,
      // Requests have no key, so only their order ties them to their results.
      ...(model.kind === "realtime" && { "compare.ordered": "true" }),
      ...(readsTime && { "context.request_timestamp": printTimestamp(USUAL_START) }),
    },
    context: {
      secrets: { ...Object.fromEntries(definition.secrets.map((name) => [name, SECRET])), ...mocked?.secrets },
      resources: mocked?.resources ?? "{}",
    },
    keys: new Map(model.kind === "realtime" ? [] : model.keys.map(({ name }) => [name, name])),
    passing: new Map(),
  };
  const text = [...layout.keys.keys(), ...Object.values(code.sources)].join();
  const columnOf: ColumnGuesser = (given) => {
    const name = asWritten(given, text);
    return { name, ...typeOf(name) };
  };
  return { layout, columnOf };
}

type DeclaredInput = Omit<Input, "fields"> & { fields: Declared[] };

/** The first that has a time comes first. The other columns are found by running the view. */
function sourceInputs({ inputs }: StoredView, { schemas }: ViewDefinition): DeclaredInput[] {
  return inputs
    .toSorted((a, b) => Number(a.source.timestampField === null) - Number(b.source.timestampField === null))
    .map(({ name, source: { timestampField, partitions } }) => {
      const own = schemas[name] ?? (timestampField === null ? [] : [{ name: timestampField, type: TIMESTAMP }]);
      // A push source's schema is of its stream, which has no partitions.
      const lacked = partitions.filter(({ column }) => !own.some((field) => field.name === column));
      return { name, partitions, fields: [...lacked.map(({ column }) => ({ name: column, type: STRING })), ...own] };
    });
}

/** Of an upstream view, a function gets the features that its code names. Calculations need them all. */
function requestInputs(view: RealtimeView, { rules }: ViewDefinition, { sources }: Subject["code"]): DeclaredInput[] {
  const code = Object.values(sources).join();
  return view.inputs.map((input) => {
    const all = fieldsOfInput(input, rules) ?? [];
    const named = all.filter(
      ({ name }) => input.kind === "request" || view.body.kind === "formulas" || code.includes(name),
    );
    return { name: input.namespace, partitions: [], fields: named.length > 0 ? named : all };
  });
}

function typingOf(name: string, { model }: ViewDefinition, demands: Demands): Typing {
  const names = [name, ...demands.joinedColumns.filter((pair) => pair.includes(name)).flat()];
  const features = model.kind === "realtime" ? null : model.features;
  const aggregates = features?.kind === "aggregates" ? features.aggregates : [];
  const declared: Declared[] = [
    ...(model.kind === "realtime" ? [] : [...model.keys, { name: model.timestampField ?? "", type: TIMESTAMP }]),
    ...(features?.kind === "attributes" ? (features.fields ?? []) : aggregates.map(({ input }) => input)),
  ];
  const type = declared.find((each) => each.type && names.includes(each.name))?.type;
  if (type) return { type, isGuess: false };

  const compared = demands.comparisons.find(({ column }) => column === name);
  const isSummed = aggregates.some(
    ({ input, function: { kind } }) => input.name === name && !/count|list|latest/.test(kind),
  );
  const named = typeByName(name);
  if (named?.kind === "timestamp") return { type: named, isGuess: true };
  if (compared?.isText) return { type: STRING, isGuess: true };
  if (compared || isSummed || demands.numericColumns.includes(name)) return { type: FLOAT64, isGuess: true };
  if (named) return { type: named, isGuess: true };
  if (/_count_\d/.test(name)) return { type: INT64, isGuess: true };
  return { type: /_(sum|mean|min|max)_\d/.test(name) ? FLOAT64 : STRING, isGuess: true };
}
