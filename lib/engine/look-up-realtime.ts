import type { RealtimeView } from "@/lib/model/view";
import { column, from, op } from "@/lib/sql/build";
import type { Relation } from "@/lib/sql/database";
import type { Output } from "@/lib/sql/tree";
import type { Field } from "@/lib/table/data-type";
import { conform, counted, need, POSITION, refuse } from "./columns";
import type { Events, Join, Lookup } from "./events";
import { formulaOutput } from "./formula-sql";
import type { Run } from "./run";

/** `inputs` holds what each of the view's inputs gives, in their order. */
export function lookUpRealtime(run: Run, events: Events, view: RealtimeView, inputs: Lookup[]): Lookup {
  const { features, joins } = compute(run, events, view, inputs);
  return {
    features: features.map((each) => ({ ...each, origin: { kind: "realtime", view, feature: each.name, inputs } })),
    joins,
  };
}

interface Computed {
  features: Output[];
  joins: Join[];
}

function compute(run: Run, events: Events, view: RealtimeView, inputs: Lookup[]): Computed {
  const { body } = view;
  if (body.kind === "formulas") {
    const field = (namespace: string, name: string): Output => {
      const input = inputs[view.inputs.findIndex((candidate) => candidate.namespace === namespace)];
      const found = input?.features.find((candidate) => candidate.name === name);
      if (!found) throw new Error(`${view.name} reads ${namespace}.${name}, which it was not given.`);
      return found;
    };
    const scope = { field, requestTime: () => events.time().value, rules: run.rules };
    return {
      features: body.features.map(({ name, formula }) => formulaOutput(name, formula, scope)),
      joins: inputs.flatMap(({ joins }) => joins),
    };
  }

  const given = inputs.map(({ features, joins }, index) =>
    run.step(`Input ${view.inputs[index]?.namespace} of ${view.name}`, events.select(features, joins)),
  );
  const times =
    body.readsTime && events.hasTime()
      ? run.step(`Request times of ${view.name}`, events.select([events.time()], []))
      : null;
  const relation = run.transformer.transformRequests(view, given, times);
  run.steps.push({ name: `Transform ${view.name}`, sql: null, relation, inputs: given });
  return besideEvents(run, events, view, relation, body.features);
}

function besideEvents(run: Run, events: Events, view: RealtimeView, output: Relation, declared: Field[]): Computed {
  const table = from(counted(from(output, "output")), run.alias("realtime"));
  const subject = { table, title: `The output of ${view.name}`, details: { view: view.id } };
  const count = run.database.count(output);
  if (count !== events.count) throw refuse(subject, `has ${count} rows for ${events.count} requests. Return one each.`);

  const extra = output.fields.find(({ name }) => !declared.some((feature) => feature.name === name));
  if (extra && run.rules.keepsReturnedColumns) {
    throw refuse(subject, `has "${extra.name}", which is not one of its features. Declare it, or leave it out.`);
  }
  const returned = { ...subject, table: from(output, table.alias) };
  return {
    features: declared.map(({ name, type }) => conform(run, returned, need(returned, name, "a feature"), type, true)),
    joins: [{ from: table, on: op(events.rowNumber(), "=", column(table, POSITION).value) }],
  };
}
