import { existsSync } from "node:fs";
import { Command, InvalidArgumentError } from "commander";
import { CASE_SUFFIX, isCasePath } from "@/lib/case/case";
import { UserError } from "@/lib/problem/user-error";
import type { Offered } from "@/lib/suggest/suggestion";
import { EXIT } from "./exit";
import { openProject, type ProjectOptions, projectRoot, withProjectOptions } from "./project";
import { describeFault, indent, paint } from "./terminal";
import { writeFile } from "./write-files";

interface Options extends ProjectOptions {
  project?: string;
  catch?: number;
  out?: string;
}

export function suggestCommand(): Command {
  const command = new Command("suggest")
    .description("make up a case with rows on a view's edges")
    .argument("<VIEW>", "the view's name")
    .option("--project <DIR>", "the project's folder")
    .option("--catch <NUMBER>", "only the rows that catch this mistake, as mutate numbers it", position)
    .option("--out <FILE>", `write the case to this new file, whose name ends in ${CASE_SUFFIX}`);
  return withProjectOptions(command).action(suggest);
}

function position(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give the number that mutate prints before the mistake.");
}

async function suggest(view: string, options: Options): Promise<void> {
  const { out } = options;
  if (out !== undefined && !isCasePath(out)) throw new UserError(`${out} would be no case. End it in ${CASE_SUFFIX}.`);
  if (out !== undefined && existsSync(out)) throw new UserError(`${out} exists already. Give --out another path.`);

  const kernel = await openProject(projectRoot(options.project), options, process.stderr);
  const [plan] = kernel.planMutation([view]);
  if (!plan || plan.fault !== null) throw new UserError(plan?.fault ?? `There is no view "${view}".`);
  const toCatch = options.catch === undefined ? undefined : plan.mutants[options.catch - 1];
  if (options.catch !== undefined && !toCatch) {
    throw new UserError(`${view} has no mistake ${options.catch}. Take a number from viewproof mutate --view ${view}.`);
  }

  const suggestion = kernel.suggest(view, toCatch);
  if (suggestion.kind === "refused") {
    console.error(describeFault(new UserError(suggestion.message, suggestion)));
    process.exitCode = EXIT.failed;
    return;
  }
  // Without a file, standard output is the case's alone.
  if (out === undefined) process.stdout.write(suggestion.text);
  else writeFile(out, suggestion.text, "Give --out another path.");
  const saved = out === undefined ? "Save the case in the project." : `Wrote ${out}.`;
  const next = `${saved} It expects nothing yet. If these values are right, accept them: viewproof test ${out ?? "FILE"} --update`;
  (out === undefined ? console.error : console.log)(`${forReview(suggestion)}\n\n${next}`);
}

function forReview({ notes, reasons, remarks }: Offered): string {
  const rows = notes.flatMap((note, row) => [
    `Row ${row + 1}: ${note}`,
    ...(reasons[row] ?? []).map(({ feature, sentence }) => indent(`${feature}: ${sentence}`)),
  ]);
  return [...rows, ...(remarks.length > 0 ? [""] : []), ...remarks.map((each) => paint("yellow", each))].join("\n");
}
