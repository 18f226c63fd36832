import { Command, Option } from "commander";
import type { Kernel } from "@/lib/kernel/kernel";
import {
  CHECK_NAMES,
  type Check,
  type Finding,
  headline,
  isSuspect,
  type LeakReport,
  summariseLeaks,
} from "@/lib/leaks/report";
import { formatProblem } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import { EXIT } from "./exit";
import { openProject, type ProjectOptions, withProjectOptions } from "./project";
import { indent, paint } from "./terminal";
import { select } from "./testing/select";
import { targetsOf } from "./testing/targets";

interface Options extends ProjectOptions {
  k?: string;
  skip?: Check[];
  json?: boolean;
}

export function leaksCommand(): Command {
  const command = new Command("leaks")
    .description("find features that see the future, or depend on row order, the clock or a job's length")
    .argument("[DIR]", "the project's folder")
    .argument("[PATH...]", "folders or cases to narrow the check to")
    .option("-k <EXPR>", "only the cases whose names match, as in pytest")
    .addOption(new Option("--skip <CHECK...>", "checks to leave out").choices(CHECK_NAMES))
    .option("--json", "print JSON");
  return withProjectOptions(command).action(findLeaks);
}

async function findLeaks(first: string | undefined, rest: string[], options: Options): Promise<void> {
  const { root, narrowing } = targetsOf(first, rest);
  const kernel = await openProject(root, options, process.stderr);
  const { cases } = select(kernel.roles(), narrowing, options, []);
  if (cases.length === 0) {
    throw new UserError(`No case in ${root} was selected, and the check reruns cases. Add one, or widen the filter.`);
  }

  const problems = kernel.load().problems.filter(({ severity }) => severity === "error");
  const print = options.json ? () => {} : console.log;
  for (const problem of problems) print(paint("red", formatProblem(problem)));
  const reports = cases.map((path) => {
    const report = kernel.checkLeaks(path, options.skip);
    print(describe(report, !options.suppressWarnings));
    return report;
  });

  const unchecked = cases.length === kernel.roles().cases.length ? viewsWithoutCase(kernel, reports) : [];
  if (options.json) console.log(JSON.stringify({ format: 1, cases: reports, unchecked, problems }, null, 2));
  if (unchecked.length > 0) print(paint("yellow", `\nNot checked, for want of a case: ${unchecked.join(", ")}`));
  const hasFailed = problems.length > 0 || reports.some(isSuspect);
  print(`\n${paint(hasFailed ? "red" : "green", summariseLeaks(reports))}`);
  process.exitCode = hasFailed ? EXIT.failed : EXIT.ok;
}

function viewsWithoutCase(kernel: Kernel, reports: readonly LeakReport[]): string[] {
  const views = kernel.outline().views.filter(({ kind }) => kind !== "service" && kind !== "table");
  return views.map(({ name }) => name).filter((name) => !reports.some(({ subject }) => subject === name));
}

function describe(report: LeakReport, showsGaps: boolean): string {
  const { path, findings, gaps, problems } = report;
  const mark = isSuspect(report) ? paint("red", "✗") : paint("green", "✓");
  const details = [
    ...problems.map((problem) => paint("red", formatProblem(problem))),
    ...findings.map(describeFinding),
    ...(showsGaps ? gaps.map((gap) => paint("dim", gap)) : []),
  ];
  return [`${mark} ${path}`, ...details.map(indent)].join("\n");
}

function describeFinding(finding: Finding): string {
  const title = formatProblem({ ...finding.location, severity: "error", message: `${headline(finding)}.` });
  return [paint("red", title), indent(finding.evidence), indent(finding.remedy)].join("\n");
}
