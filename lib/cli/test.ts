import { relative, sep } from "node:path";
import { Command } from "commander";
import type { Kernel } from "@/lib/kernel/kernel";
import { UserError } from "@/lib/problem/user-error";
import { compareProjects } from "@/lib/review/comparison";
import { markdownSummary } from "@/lib/review/markdown";
import { readFolder } from "@/lib/server/folder/read";
import { type EngineOptions, openOnSpark, withEngineOptions } from "./engines";
import { EXIT } from "./exit";
import { openProject, type ProjectOptions, projectRoot, withProjectOptions } from "./project";
import { describeFault, hasColour } from "./terminal";
import { crossCheck, Findings } from "./testing/cross-check";
import { junitXml } from "./testing/junit";
import { reasonsFor } from "./testing/reasons";
import { Report } from "./testing/report";
import { type Selection, select } from "./testing/select";
import { targetsOf } from "./testing/targets";
import { runAndUpdate } from "./testing/update";
import { watch } from "./testing/watch";
import { jobsOption, judgeAll } from "./testing/workers";
import { writeFile } from "./write-files";

interface Options extends ProjectOptions, EngineOptions {
  k?: string;
  m?: string;
  junit?: string;
  /** `true` is standard output. */
  markdown?: string | true;
  against?: string;
  update?: boolean;
  watch?: boolean;
  jobs: number;
}

/** One run of the selected cases and tests. */
interface Round {
  kernel: Kernel;
  root: string;
  selection: Selection;
  report: Report;
  /** Keeps the outputs, if another engine's are to be compared with them. */
  findings: Findings | undefined;
  options: Options;
}

/** pytest's own statuses, of which the others mean that it could not run. */
const PYTEST = { ok: 0, failed: 1, interrupted: 2, noTests: 5 };

export function testCommand(pytestArguments: string[]): Command {
  const command = new Command("test")
    .description("run every case, and the pytest files")
    .usage("[DIR] [PATH...] [options] [-- PYTEST ARGS]")
    .argument("[DIR]", "the project's folder, which is the import root")
    .argument("[PATH...]", "folders, files or file::test names to narrow the run to")
    .option("-k <EXPR>", "only the tests and cases whose names match, as in pytest")
    .option("-m <EXPR>", "only the tests with these markers, as in pytest")
    .option("--junit <FILE>", "also write the results as JUnit XML")
    .option("--markdown [FILE]", "also write a summary for a pull request, or print it if no file is named")
    .option("--against <OLD_DIR>", "with --markdown, add how the cases differ from this copy of the project")
    .option("--update", "accept the output of each case that runs and differs")
    .option("--watch", "run again whenever a file changes")
    .addOption(jobsOption());
  withEngineOptions(command, ["duckdb", "spark", "both"]);
  return withProjectOptions(command).action((first: string | undefined, rest: string[], options: Options) =>
    test(first, rest, options, pytestArguments),
  );
}

async function test(
  first: string | undefined,
  rest: string[],
  options: Options,
  pytestArguments: string[],
): Promise<void> {
  const { root, narrowing } = targetsOf(first, rest);

  if (options.against !== undefined && options.markdown === undefined) {
    throw new UserError("--against only adds to the summary. Add --markdown.");
  }
  if (options.watch && options.engine === "both")
    throw new UserError("--watch runs one engine. Choose duckdb or spark.");
  const old = options.against === undefined ? undefined : readFolder(projectRoot(options.against)).files;

  // Standard output is the summary's alone, if it goes there.
  const isAside = options.markdown === true;
  const output = isAside ? process.stderr : process.stdout;
  const spark = options.engine === "duckdb" ? null : await openOnSpark(root, options, output);
  const kernel = spark && options.engine === "spark" ? spark : await openProject(root, options, output);
  const newReport = () => new Report(!options.suppressWarnings, isAside ? console.error : console.log);
  const round = async (report: Report) => {
    const selection = select(kernel.roles(), narrowing, options, pytestArguments);
    const findings = options.engine === "both" ? new Findings() : undefined;
    await runAll({ kernel, root, selection, report, findings, options });
    if (spark && findings) crossCheck(findings, spark, selection, report);
    conclude(root, report, options);
    if (options.markdown === undefined) return;
    const summary = markdownSummary(report.outcomes, old ? compareProjects(old, readFolder(root).files).cases : null);
    if (options.markdown === true) process.stdout.write(summary);
    else writeResults(options.markdown, summary, "--markdown");
  };
  if (!options.watch) return round(newReport());

  const written = [options.junit, options.markdown].flatMap((file) =>
    typeof file === "string" ? [relative(root, file).replaceAll(sep, "/")] : [],
  );
  await watch(kernel, root, async () => {
    const report = newReport();
    await round(report).catch((error) => {
      if (!(error instanceof UserError)) throw error;
      console.error(describeFault(error));
    });
    return [...report.updated, ...written];
  });
}

async function runAll(round: Round): Promise<void> {
  const { kernel, root, selection, report, findings, options } = round;
  report.loaded([...kernel.load().problems, ...kernel.check()]);
  if (options.update) updateAll(round);
  else {
    const work = { root, options, paths: selection.cases };
    await judgeAll(kernel, work, options.engine === "spark" ? 1 : options.jobs, ({ run, reasons }) => {
      report.case(run, reasons);
      findings?.addCase(run);
    });
  }
  report.casesDone();
  if (selection.tests.length > 0) runPytest(round);
}

function conclude(root: string, report: Report, options: Options): void {
  if (options.junit !== undefined) writeResults(options.junit, junitXml(report.outcomes), "--junit");
  report.print(report.summary());
  // A mistyped filter must not pass in CI.
  if (report.outcomes.length === 0)
    throw new UserError(`Nothing in ${root} was selected. Add a case, or widen the filter.`);
  process.exitCode = report.count("failed") > 0 ? EXIT.failed : EXIT.ok;
}

/** One at a time, since two cases may write to one data file. */
function updateAll({ kernel, root, selection, report, findings }: Round): void {
  for (const path of selection.cases) {
    const { run, updated } = runAndUpdate(kernel, root, path);
    report.case(run, reasonsFor(kernel, run));
    findings?.addCase(run);
    for (const file of updated) report.update(file);
  }
}

function runPytest({ kernel, selection, report, findings, options }: Round): void {
  const own = [`--color=${hasColour ? "yes" : "no"}`, ...(options.suppressWarnings ? ["--disable-warnings"] : [])];
  const args = [...own, ...selection.pytestArguments];
  const status = findings
    ? kernel.watchPytest(selection.tests, args, (outcome, outputs) => {
        report.test(outcome);
        findings.add(outcome, outputs);
      })
    : kernel.runPytest(selection.tests, args, (outcome) => report.test(outcome));
  const hasStopped = status === PYTEST.interrupted && report.count("failed") > 0;
  if (status !== PYTEST.ok && status !== PYTEST.failed && status !== PYTEST.noTests && !hasStopped) {
    throw new UserError("pytest could not run the tests. Its message is above.");
  }
}

function writeResults(file: string, text: string, option: string): void {
  writeFile(file, text, `Give ${option} another path.`, { overwrites: true });
}
