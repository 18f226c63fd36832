import { Command, InvalidArgumentError } from "commander";
import { mutate, type ViewReport } from "@/lib/mutation/mutate";
import { scoreOf } from "@/lib/mutation/score";
import { formatProblem } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import { EXIT } from "./exit";
import { mutationJson } from "./mutating/json";
import { describeTotal, describeView } from "./mutating/text";
import { openProject, type ProjectOptions, projectRoot, withProjectOptions } from "./project";
import { paint } from "./terminal";

interface Options extends ProjectOptions {
  view?: string[];
  json?: boolean;
  minScore?: number;
}

export function mutateCommand(): Command {
  const command = new Command("mutate")
    .description("make common mistakes in each view, and report those that no case catches")
    .argument("[DIR]", "the project's folder, which is the import root")
    .option("--view <NAME>", "only this view or function; may be repeated", (name, all: string[] = []) => [
      ...all,
      name,
    ])
    .option("--min-score <PERCENT>", "fail if any view's cases catch less than this share of its mistakes", percentage)
    .option("--json", "print one JSON object");
  return withProjectOptions(command).action(run);
}

function percentage(text: string): number {
  const value = /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (value <= 100) return value;
  throw new InvalidArgumentError("Give a number from 0 to 100.");
}

async function run(folder: string | undefined, options: Options): Promise<void> {
  const root = projectRoot(folder);
  const kernel = await openProject(root, options, process.stderr);
  const errors = kernel.load().problems.filter(({ severity }) => severity === "error");
  for (const problem of errors) console.error(formatProblem(problem));

  // Standard output is the JSON's alone.
  const print = options.json ? console.error : console.log;
  let reports: ViewReport[] = [];
  let printed = 0;
  for await (reports of mutate(kernel, options.view ?? null)) {
    const unknown = options.view && errors.length === 0 ? reports.find(({ fault }) => fault !== null) : undefined;
    if (unknown?.fault) throw new UserError(unknown.fault);
    showProgress("");
    for (let next = reports[printed]; next && next.outcomes.length === next.mutants.length; next = reports[++printed]) {
      print(describeView(next));
    }
    const { tried, total } = scoreOf(reports);
    if (tried < total) showProgress(`${reports[printed]?.view}: mistake ${tried + 1} of ${total}. Ctrl+C stops.`);
  }
  if (reports.length === 0 && errors.length === 0) {
    throw new UserError(`${root} has no views, and no case of a function. Check the folder.`);
  }

  const { minScore = 0 } = options;
  const low = reports.filter((report) => {
    const { killed, total } = scoreOf([report]);
    return 100 * killed < minScore * total;
  });
  if (low.length > 0) print(paint("red", `Under ${minScore}%: ${low.map(({ view }) => view).join(", ")}`));
  print(describeTotal(reports));
  if (options.json) console.log(JSON.stringify(mutationJson(reports, errors), null, 2));
  const isBroken = errors.length > 0 || reports.some(({ fault, failing }) => fault !== null || failing.length > 0);
  process.exitCode = isBroken || low.length > 0 ? EXIT.failed : EXIT.ok;
}

/** One line that is written over, and only on a terminal. */
function showProgress(text: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${paint("dim", text.slice(0, process.stderr.columns || undefined))}`);
}
