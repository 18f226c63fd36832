import { BOOL, type Field, FLOAT64, INT64, STRING, sameType, TIMESTAMP } from "@/lib/table/data-type";
import { guessField } from "@/lib/table/guess-field";
import type { ViewOutline } from "../../results";
import type { CaseRunner } from "../runner";
import { type Inputs, type Outcome, tryInputs } from "./trial";

// The definitions do not say which columns of a source a view reads, and its body may be any Python. So the body is run,
// and given each column that it turns out to lack.

const MOST_STEPS = 100;
const TYPES = [STRING, FLOAT64, INT64, TIMESTAMP, BOOL];
/** A table cannot do without columns. */
const FILLER: Field = { name: "__filler", type: STRING };

interface Attempt {
  inputs: Inputs;
  outcome: Outcome;
}

/**
 * The view's inputs, each with the columns that it reads, as far as the view runs. An input of `known` keeps all that
 * it has there. `code` is that of the view's file.
 */
export function columnsRead(runner: CaseRunner, view: ViewOutline, known: Inputs, code: string): Inputs {
  const declared = view.inputs
    .flatMap(({ fields }) => fields)
    .filter(({ name }) => !view.untypedColumns.includes(name));
  const knownAs = (name: string) => known.find((input) => input.name === name);

  /** The first candidate whose outcome will do. */
  function first(candidates: Inputs[], willDo: (outcome: Outcome) => boolean): Attempt | undefined {
    for (const inputs of candidates) {
      const outcome = tryInputs(runner, view, inputs);
      if (willDo(outcome)) return { inputs, outcome };
    }
    return undefined;
  }

  /** Zero once the view runs, and each column that it returns has the declared type. */
  function distance(outcome: Outcome): number {
    if (outcome.kind !== "ran") return outcome.kind === "lacks" ? Number.MAX_VALUE : Infinity;
    const differs = ({ name, type }: Field) =>
      declared.some((each) => each.name === name && !sameType(each.type, type));
    return outcome.fields.filter(differs).length;
  }

  function withLacked({ inputs, outcome }: Attempt): Attempt | undefined {
    if (outcome.kind !== "lacks") return undefined;
    const guess = guessField(outcome.column, code);
    const field = declared.find(({ name }) => name === guess.name) ?? guess;
    const candidates = inputs.flatMap((input, at) =>
      input.fields.some(({ name }) => name === field.name) ? [] : [withFields(inputs, at, [...input.fields, field])],
    );
    return first(candidates, (next) => next.kind !== "lacks" || next.column !== outcome.column);
  }

  function withOtherType({ inputs, outcome }: Attempt, start: Inputs): Attempt | undefined {
    if (distance(outcome) === 0) return undefined;
    const candidates = inputs.flatMap(({ fields }, at) =>
      fields.flatMap((field, place) =>
        start[at]?.fields.includes(field) || declared.includes(field)
          ? []
          : TYPES.map((type) => withFields(inputs, at, fields.with(place, { ...field, type }))),
      ),
    );
    return first(candidates, (next) => distance(next) < distance(outcome));
  }

  function completed(start: Inputs): Attempt {
    let attempt: Attempt = { inputs: start, outcome: tryInputs(runner, view, start) };
    for (let step = 0; step < MOST_STEPS; step++) {
      const next = withLacked(attempt) ?? withOtherType(attempt, start);
      if (!next) break;
      attempt = next;
    }
    return attempt;
  }

  /** Such as a feature that the view computes, and does not pass on. */
  function withoutUnread({ inputs: all, outcome }: Attempt): Inputs {
    let inputs = all;
    const isSame = (next: Outcome) => JSON.stringify(next) === JSON.stringify(outcome);
    for (const [at, input] of view.inputs.entries()) {
      for (const { name } of knownAs(input.name) ? [] : [FILLER, ...input.fields]) {
        const fields = inputs[at]?.fields ?? [];
        const rest = fields.filter((field) => field.name !== name);
        if (rest.length === 0 || rest.length === fields.length) continue;
        inputs = first([withFields(inputs, at, rest)], isSame)?.inputs ?? inputs;
      }
    }
    return inputs;
  }

  const likely = completed(view.inputs.map((input) => knownAs(input.name) ?? input));
  if (likely.outcome.kind === "ran") return withoutUnread(likely);
  if (view.inputs.length < 2) return likely.inputs;

  // In a join, a name is ambiguous if every input is taken to have it.
  const bare = completed(
    view.inputs.map((input, at) => knownAs(input.name) ?? (at ? { ...input, fields: [FILLER] } : input)),
  );
  const inputs = bare.outcome.kind === "ran" ? withoutUnread(bare) : undefined;
  return inputs?.every(({ fields }) => !fields.includes(FILLER)) ? inputs : likely.inputs;
}

function withFields(inputs: Inputs, at: number, fields: Field[]): Inputs {
  return inputs.map((input, place) => (place === at ? { ...input, fields } : input));
}
