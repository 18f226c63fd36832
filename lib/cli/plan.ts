import { Command } from "commander";
import type { WasmKernel } from "@/lib/kernel/kernel";
import { changesBetween } from "@/lib/lineage/changes";
import type { Lineage } from "@/lib/lineage/lineage";
import { refusedChanges } from "@/lib/lineage/prevent-destroy";
import { formatProblem, type Problem } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import { EXIT } from "./exit";
import { planAsJson } from "./planning/json";
import type { Plan } from "./planning/plan";
import { planAsText } from "./planning/text";
import { openProject, type ProjectOptions, projectRoot, withProjectOptions } from "./project";
import { indent } from "./terminal";

interface Options extends ProjectOptions {
  json?: boolean;
  against?: string;
}

export function planCommand(): Command {
  const command = new Command("plan")
    .description("validate the definitions, and print their versions and lineage")
    .argument("[DIR]", "the project's folder")
    .option("--against <OLD_DIR>", "list what has changed since this copy of the project")
    .option("--json", "print JSON");
  return withProjectOptions(command).action(runPlan);
}

async function runPlan(folder: string | undefined, options: Options): Promise<void> {
  const root = projectRoot(folder);
  const oldRoot = options.against === undefined ? undefined : projectRoot(options.against);
  // What the project's code prints is no part of the plan.
  const kernel = await openProject(root, options, process.stderr);
  const plan: Plan = kernel.outline("error");

  if (oldRoot !== undefined) {
    const hasLoaded = !kernel.load().problems.some(isError);
    const old = lineageAt(kernel, oldRoot);
    // What has failed to load would seem to be removed.
    plan.changes = hasLoaded ? changesBetween(old, plan.lineage) : null;
    if (hasLoaded) plan.problems.push(...refusedChanges(old, plan.lineage));
  }

  const problems = plan.problems.filter((problem) => isError(problem) || !options.suppressWarnings).sort(byPlace);
  console.log((options.json ? planAsJson : planAsText)({ ...plan, problems }));
  process.exitCode = problems.some(isError) ? EXIT.failed : EXIT.ok;
}

function lineageAt(kernel: WasmKernel, root: string): Lineage {
  kernel.openFolder(root);
  const errors = kernel.load().problems.filter(isError);
  if (errors.length === 0) return kernel.outline().lineage;
  const listed = indent(errors.map(formatProblem).join("\n"));
  throw new UserError(`The old project at ${root} does not load. Mend it, or compare with another copy.\n${listed}`);
}

function isError({ severity }: Problem): boolean {
  return severity === "error";
}

function byPlace(a: Problem, b: Problem): number {
  return a.file.localeCompare(b.file, "en") || (a.line ?? 0) - (b.line ?? 0);
}
