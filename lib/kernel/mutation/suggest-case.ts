import type { Mutant } from "@/lib/mutation/mutant";
import { UserError } from "@/lib/problem/user-error";
import { readSuggested } from "@/lib/suggest/bench";
import { Suggester } from "@/lib/suggest/suggest";
import type { Suggestion } from "@/lib/suggest/suggestion";
import { explainSpec } from "../cases/explain";
import { type CaseRunner, unlessFaulty } from "../cases/runner";
import type { Mutator } from "./mutator";

/** A case for a view's edges, or for one mistake, with its output and the reason for each value. */
export function suggestCase(mutator: Mutator, runner: CaseRunner, view: string, toCatch?: Mutant): Suggestion {
  const suggestion = unlessFaulty((): Suggestion => {
    const { subject, mutants } = mutator.describe(view);
    const suggester = new Suggester(
      subject,
      mutator.cases().filter((spec) => spec.subject === view),
      mutator.compute,
    );
    const { text, notes, remarks } = toCatch ? suggester.catchingCase(toCatch) : suggester.edgeCase(mutants);

    const spec = readSuggested(text);
    const { output, warnings } = runner.run(spec);
    const features = output.columns.filter(
      ({ name }) => !spec.events?.table.columns.some((each) => each.name === name),
    );
    const cells = notes.flatMap((_, row) => features.map(({ name: column }) => ({ row, column })));
    const sentences = explainSpec(runner, spec, cells);
    const reasons = notes.map((_, row) =>
      features.map(({ name }, at) => ({
        feature: name.replace(`${view}__`, ""),
        sentence: sentences[row * features.length + at]?.sentence ?? "",
      })),
    );
    const isBlank = !toCatch && features.every(({ values }) => values.every((value) => !value));
    const blank = "No row gets through the transformation, so this case shows little. Mend the rows' values by hand.";
    return {
      kind: "offered",
      text,
      output,
      notes,
      reasons,
      remarks: [...(isBlank ? [blank] : []), ...remarks, ...warnings],
    };
  });
  if (!(suggestion instanceof UserError)) return suggestion;
  return { kind: "refused", message: suggestion.message, location: suggestion.location };
}
