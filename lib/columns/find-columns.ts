import { UserError } from "@/lib/problem/user-error";
import type { Field } from "@/lib/table/data-type";
import type { Table } from "@/lib/table/table";
import { type Draft, fieldsOfDraft, retypings } from "./draft";
import { columnLackedIn, columnNamedIn } from "./named-column";

// A source seldom declares its columns, and a view's body may be any Python. So they are found by running the view, and
// mending what it complains of.

const MOST_RUNS = 400;

/** Types a column that turns out to be needed, given its name as a message has it. */
export type ColumnGuesser = (name: string) => Field & { isGuess: boolean };

export interface Search<Own extends Draft> {
  /** Runs the view on one row. */
  run(draft: Own): Table | UserError;
  columnOf: ColumnGuesser;
  /** The columns that may be given another type. */
  retypable(draft: Own): Field[];
  /** Orders an input that has gained a column. Otherwise that comes last. */
  inOrder?(fields: Field[]): Field[];
}

export interface Attempt<Own> {
  draft: Own;
  result: Table | UserError;
}

/**
 * Inputs on which the view runs. Failing that, the last that gained a column: what the view says of the types that were
 * guessed first tells the user more than what it says of the later ones.
 */
export function findColumns<Own extends Draft>(first: Own, search: Search<Own>): Attempt<Own> {
  let runs = 0;
  const seen = new Set<string>();

  function attempt(draft: Own): Attempt<Own> {
    runs += 1;
    return { draft, result: search.run(draft) };
  }

  /**
   * One that runs, or that has gained a column or asks for the next. Failing those, one whose other types make a new
   * complaint, best of another column. That may as well be a step back.
   */
  function next(draft: Own, fault: UserError): Attempt<Own> | undefined {
    seen.add(fault.message);
    const added = additions(draft, fault, search);
    const isNamed = ({ name }: Field) => Number(fault.message.includes(name));
    const suspects = search.retypable(draft).toSorted((a, b) => isNamed(b) - isNamed(a));
    let elsewhere: Attempt<Own> | undefined;
    let sideways: Attempt<Own> | undefined;
    for (const candidate of [...added, ...retypings(draft, suspects)]) {
      if (runs > MOST_RUNS) return undefined;
      const tried = attempt(candidate);
      const { result } = tried;
      if (!(result instanceof UserError)) return tried;
      if (seen.has(result.message)) continue;
      const isOther = columnNamedIn(result) !== columnNamedIn(fault);
      if (added.includes(candidate)) {
        if (isOther || (columnLackedIn(fault) && !columnLackedIn(result))) return tried;
      } else if (isOther && columnLackedIn(result)) return tried;
      else if (isOther && columnNamedIn(result)) elsewhere ??= tried;
      else sideways ??= tried;
    }
    return elsewhere ?? sideways;
  }

  let latest = attempt(first);
  let fullest = latest;
  while (latest.result instanceof UserError) {
    const tried = next(latest.draft, latest.result);
    if (!tried) return fullest;
    if (sizeOf(tried.draft) > sizeOf(latest.draft)) fullest = tried;
    latest = tried;
  }
  return latest;
}

function sizeOf({ inputs }: Draft): number {
  return inputs.flatMap(({ fields }) => fields).length;
}

/** The column in each input that lacks it, and then in all of them, as a join needs. */
function additions<Own extends Draft>(draft: Own, fault: UserError, search: Search<Own>): Own[] {
  const named = columnNamedIn(fault)?.split(".").at(-1);
  if (!named) return [];
  const { columnOf, inOrder = (fields) => fields } = search;
  const { isGuess, ...likely } = columnOf(named);
  const isIt = ({ name }: Field): boolean => name === likely.name;
  const field = fieldsOfDraft(draft).find(isIt) ?? likely;
  const lacking = draft.inputs.filter(({ fields }) => !fields.some(isIt));
  return [...lacking.map((input) => [input]), ...(lacking.length > 1 ? [lacking] : [])].map((chosen) => ({
    ...draft,
    guessed: isGuess ? [...draft.guessed, field.name] : draft.guessed,
    inputs: draft.inputs.map((input) =>
      chosen.includes(input) ? { ...input, fields: inOrder([...input.fields, field]) } : input,
    ),
  }));
}
