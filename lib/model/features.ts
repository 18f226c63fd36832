import { offer } from "@/lib/problem/suggest";
import { UserError } from "@/lib/problem/user-error";
import { aggregateType, type Declared, nestedType } from "./aggregate";
import { type FieldTypes, formulaType } from "./formula";
import type { Rules } from "./rules";
import type { RealtimeInput, RealtimeView, View } from "./view";

/** A view's features, as far as its definition tells. `null` if only running it would tell their names. */
export function featuresOf(view: View, rules: Rules): Declared[] | null {
  if (view.kind === "realtime") {
    if (view.body.kind === "function") return view.body.features;
    const types = inputTypes(view, rules);
    return view.body.features.map(({ name, formula }) => ({ name, type: formulaType(formula, types) }));
  }
  if (view.features.kind === "attributes") return view.features.fields;
  const { aggregates, secondaryKey } = view.features;
  return [
    ...(secondaryKey?.lists ?? []).map(({ name }) => ({ name, type: null })),
    ...aggregates.map(({ name, input, function: fn, window }) => {
      const value = input.type && aggregateType(fn, input.type, rules);
      return { name, type: value ? nestedType(value, window, secondaryKey !== null) : null };
    }),
  ];
}

/** The features that a reference picks, in its order. */
export function selected<F extends { name: string }>(all: readonly F[], names: string[] | null, view: string): F[] {
  if (names === null) return [...all];
  const byName = new Map(all.map((feature) => [feature.name, feature]));
  return names.map((name) => {
    const found = byName.get(name);
    if (found) return found;
    throw new UserError(`${view} has no feature "${name}". ${offer(name, [...byName.keys()], "Its features")}`);
  });
}

export function fieldsOfInput(input: RealtimeInput, rules: Rules): Declared[] | null {
  if (input.kind === "request") return input.fields;
  const all = featuresOf(input.view, rules);
  return all && selected(all, input.features, input.view.name);
}

function inputTypes(view: RealtimeView, rules: Rules): FieldTypes {
  return (namespace, name) => {
    const input = view.inputs.find((candidate) => candidate.namespace === namespace);
    if (!input) {
      const known = view.inputs.map((candidate) => candidate.namespace);
      throw new UserError(`${view.name} has no source "${namespace}". ${offer(namespace, known, "Its sources")}`);
    }
    const fields = fieldsOfInput(input, rules) ?? [];
    const field = fields.find((candidate) => candidate.name === name);
    if (field?.type) return field.type;
    if (field) throw new UserError(`The type of ${namespace}.${name} is not declared. Read it in a function instead.`);
    const known = fields.map((candidate) => candidate.name);
    throw new UserError(`${namespace} has no field "${name}". ${offer(name, known, "Its fields")}`);
  };
}
