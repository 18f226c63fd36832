import { type Draft, fieldsOfDraft, retypings } from "@/lib/columns/draft";
import { findColumns, type Search } from "@/lib/columns/find-columns";
import { UserError } from "@/lib/problem/user-error";
import { type Field, STRING, sameType } from "@/lib/table/data-type";
import { guessField } from "@/lib/table/guess-field";
import { fieldsOf } from "@/lib/table/table";
import type { ViewOutline } from "../../results";
import type { CaseRunner } from "../runner";
import { type Inputs, tryInputs } from "./trial";

/** A table cannot do without columns. */
const FILLER: Field = { name: "__filler", type: STRING };

/** Inputs on which the view runs, and the columns that it then returns. */
interface Running {
  draft: Draft;
  output: Field[];
}

/**
 * The view's inputs, each with the columns that it reads, as far as the view runs. An input of `known` keeps all that
 * it has there. `code` is that of the view's file.
 */
export function columnsRead(runner: CaseRunner, view: ViewOutline, known: Inputs, code: string): Inputs {
  const declared = view.inputs
    .flatMap(({ fields }) => fields)
    .filter(({ name }) => !view.untypedColumns.includes(name));
  const settled = [...declared, ...known.flatMap(({ fields }) => fields)];
  const knownAs = (name: string) => known.find((input) => input.name === name);

  const search: Search<Draft> = {
    run: ({ inputs }) => tryInputs(runner, view, inputs),
    columnOf(written) {
      const guess = guessField(written, code);
      const field = settled.find(({ name }) => name === guess.name);
      return { ...(field ?? guess), isGuess: !field };
    },
    retypable: (draft) => fieldsOfDraft(draft).filter(({ name }) => draft.guessed.includes(name)),
  };

  /** The first candidate whose output will do. */
  function first(candidates: Draft[], willDo: (output: Field[]) => boolean): Running | undefined {
    for (const draft of candidates) {
      const result = search.run(draft);
      if (!(result instanceof UserError) && willDo(fieldsOf(result))) return { draft, output: fieldsOf(result) };
    }
    return undefined;
  }

  function mistyped(output: Field[]): number {
    return output.filter(({ name, type }) => declared.some((each) => each.name === name && !sameType(each.type, type)))
      .length;
  }

  /** A column that is passed on under another name has the type that is declared for that name. */
  function withDeclaredTypes(running: Running): Running {
    const count = mistyped(running.output);
    const candidates = count > 0 ? retypings(running.draft, search.retypable(running.draft)) : [];
    const better = first(candidates, (output) => mistyped(output) < count);
    return better ? withDeclaredTypes(better) : running;
  }

  /** Such as a feature that the view computes, and does not pass on. */
  function withoutUnread({ draft, output }: Running): Inputs {
    let { inputs } = draft;
    const isSame = (other: Field[]) => JSON.stringify(other) === JSON.stringify(output);
    for (const [at, input] of view.inputs.entries()) {
      for (const { name } of knownAs(input.name) ? [] : [FILLER, ...input.fields]) {
        const fields = inputs[at]?.fields ?? [];
        const rest = fields.filter((field) => field.name !== name);
        if (rest.length === 0 || rest.length === fields.length) continue;
        const fewer = inputs.with(at, { ...input, fields: rest });
        if (first([{ ...draft, inputs: fewer }], isSame)) inputs = fewer;
      }
    }
    return inputs;
  }

  function completed(start: Inputs): { inputs: Inputs; runs: boolean } {
    const inputs = start.map((input) => knownAs(input.name) ?? input);
    const { draft, result } = findColumns({ inputs, guessed: [] }, search);
    if (result instanceof UserError) return { inputs: draft.inputs, runs: false };
    return { inputs: withoutUnread(withDeclaredTypes({ draft, output: fieldsOf(result) })), runs: true };
  }

  const likely = completed(view.inputs);
  if (likely.runs || view.inputs.length < 2) return likely.inputs;

  // In a join, a name is ambiguous if every input is taken to have it.
  const bare = completed(view.inputs.map((input, at) => (at ? { ...input, fields: [FILLER] } : input)));
  return bare.runs && bare.inputs.every(({ fields }) => !fields.includes(FILLER)) ? bare.inputs : likely.inputs;
}
