import { z } from "zod";
import { type Case, isCasePath } from "@/lib/case/case";
import type { CellAt, Explanation } from "@/lib/explain/explanation";
import type { Capture } from "@/lib/export/captured";
import type { Export } from "@/lib/export/exported";
import { type Roles, rolesOf } from "@/lib/files/roles";
import type { Check, LeakReport } from "@/lib/leaks/report";
import type { Mutant, Plan } from "@/lib/mutation/mutant";
import { type Problem, problemSchema } from "@/lib/problem/problem";
import type { Suggestion } from "@/lib/suggest/suggestion";
import type { Table } from "@/lib/table/table";
import { engineCalls } from "./calls/engine";
import { captureCases } from "./cases/capture";
import { columnsRead } from "./cases/columns/columns-read";
import { explainCase, type MovedEvent } from "./cases/explain";
import { exportCases } from "./cases/export";
import { judgeCase } from "./cases/judge";
import { checkLeaks } from "./cases/leaks";
import { CaseRunner, type CaseTables, type HeldResult, type Result } from "./cases/runner";
import { queryCase, RunTables } from "./cases/tables";
import { Mutator } from "./mutation/mutator";
import { suggestCase } from "./mutation/suggest-case";
import { Printed } from "./printed";
import type { FileChange, ProjectFolder } from "./project/folder";
import { Reloading } from "./project/reloading";
import { type Choices, readSettings } from "./project/settings";
import { hostCall } from "./python/bridge";
import {
  type CaseRun,
  type FoundTest,
  foundTestSchema,
  type Outline,
  outlineSchema,
  type PytestOutcome,
  pytestOutcomeSchema,
  type QueryAnswer,
  type TestRun,
  type ViewOutline,
} from "./results";
import { type Platform, type Runtime, startRuntime, type WasmRuntime } from "./runtime";

export interface KernelOptions {
  /** A folder on disk to use as the project. Without one, the project is what `writeFiles` is given. */
  folder?: string;
  /** Settings that come before the project's own. */
  stated?: Choices;
  /** In place of repo.yaml. */
  repoConfig?: string;
  serializes?: boolean;
  /** Takes what pytest prints. */
  print?(bytes: Uint8Array): void;
}

export interface Loaded extends Pick<Outline, "settings" | "problems"> {
  printed: string;
}

export type WasmKernel = Kernel<WasmRuntime>;

export async function startKernel(platform: Platform, options: KernelOptions = {}): Promise<WasmKernel> {
  const printed = new Printed(options.print ?? (() => {}));
  return new Kernel(await startRuntime(platform, printed.write, options.folder), printed, options);
}

/** One project, and all that can be asked of it. The browser, the command line and our tests each run this. */
export class Kernel<Parts extends Runtime = Runtime> {
  private readonly folder: ProjectFolder;
  private readonly reloading: Reloading;
  private loaded: Loaded | undefined;
  private readonly cases: CaseRunner;
  private readonly mutator: Mutator;

  constructor(
    readonly runtime: Parts,
    private readonly printed: Printed,
    private readonly options: KernelOptions,
  ) {
    const { database, ask, calls, folder } = runtime;
    this.folder = folder;
    this.reloading = new Reloading(this.folder);
    this.cases = new CaseRunner(runtime, this.folder);
    Object.assign(calls, engineCalls(database, ask, this.cases));
    this.mutator = new Mutator(ask, this.cases, this.folder);
  }

  writeFiles(this: WasmKernel, changes: readonly FileChange[]): void {
    this.noticeChanges(changes.map(({ path }) => path));
    for (const change of changes) this.runtime.folder.write(change);
  }

  /** Makes another folder the project, in a kernel that was started on one. */
  openFolder(this: WasmKernel, onDisk: string): void {
    this.unload();
    this.mutator.forgetCases();
    this.runtime.folder.remount(onDisk);
  }

  /** For a folder on disk, which others write to. */
  noticeChanges(paths: readonly string[]): void {
    this.mutator.forgetCases();
    this.reloading.notice(paths);
    if (!paths.every(isCasePath)) this.loaded = undefined;
  }

  files(): string[] {
    return this.folder.list();
  }

  roles(): Roles {
    return rolesOf(this.folder);
  }

  /** Imports the definitions, as far as they have changed since the last time. */
  load(): Loaded {
    this.loaded ??= this.reloading.around((roles, kept) => this.importFiles(roles, kept));
    return this.loaded;
  }

  private unload(): void {
    this.loaded = undefined;
    this.reloading.forget();
  }

  private importFiles({ definitions, tests }: Roles, kept: string[]): Loaded {
    const { stated, repoConfig, serializes = true } = this.options;
    const found = readSettings((path) => this.folder.readText(path), repoConfig);
    const input = {
      files: definitions,
      tests,
      stated: { ...found.stated, ...stated },
      hints: found.hints,
      config: found.config,
      serializes,
      kept,
    };
    const { result, printed } = this.printed.capture(() =>
      this.runtime.ask("project.load", input, outlineSchema.pick({ settings: true, problems: true })),
    );
    return { settings: result.settings, problems: [...found.problems, ...result.problems], printed };
  }

  /** What only Tecton's server would refuse. Views run all the same, so these are warnings unless the caller is stricter. */
  check(severity: Problem["severity"] = "warning"): Problem[] {
    this.load();
    return this.runtime.ask("project.check", { severity }, z.array(problemSchema));
  }

  /** Its problems include those of `check`, at the given severity. */
  outline(severity?: Problem["severity"]): Outline {
    const { settings, problems } = this.load();
    const described = this.runtime.ask("project.outline", {}, outlineSchema.omit({ settings: true }));
    return {
      ...described,
      settings,
      problems: [...problems, ...this.check(severity), ...described.problems],
    };
  }

  runCase(path: string): CaseRun {
    const loaded = this.load();
    const began = performance.now();
    let steps: CaseRun["steps"] = [];
    const { result, printed } = this.printed.capture(() =>
      judgeCase(this.cases, path, ({ run }, given) => {
        // To count each step's rows would be to run it.
        if (!this.runtime.runsLazily) steps = new RunTables(run.database, given, run.steps).describeSteps();
      }),
    );
    return { path, ...result, steps, printed: loaded.printed + printed, milliseconds: performance.now() - began };
  }

  /** The output of a case that is in no file. It throws if the case cannot run, and captures nothing that is printed. */
  compute(spec: Case): Result {
    this.load();
    return this.cases.run(spec);
  }

  /** As `compute`, but on tables that the database holds already. The output stays there too. */
  computeInPlace(spec: Case, tables: CaseTables): HeldResult {
    this.load();
    return this.cases.runOn(spec, tables);
  }

  /** Runs the case again, and says why these cells of its output are as they are. Empty if the case no longer runs. */
  explain(path: string, cells: readonly CellAt[], moved?: MovedEvent): Explanation[] {
    this.load();
    return this.silently(() => explainCase(this.cases, path, cells, moved));
  }

  /** Runs the case again, and then one SELECT on its inputs and its steps' tables. */
  query(path: string, sql: string): QueryAnswer {
    this.load();
    return this.silently(() => queryCase(this.cases, path, sql));
  }

  /** Reruns the case in ways that must not change its output, such as without the rows that came after an event. */
  checkLeaks(path: string, skipped: readonly Check[] = []): LeakReport {
    this.load();
    return this.silently(() => checkLeaks(this.cases, path, skipped));
  }

  /** Each case as a pytest file for real Tecton. */
  exportCases(): Export {
    const isRepository = this.outline().views.length > 0;
    const write = () => exportCases(this.cases, this.runtime.ask, this.folder, this.roles().cases);
    return { ...this.silently(write), isRepository };
  }

  /** Runs these pytest tests, and gives each retrieval that they make as a case. */
  captureCases(tests: readonly string[], args: readonly string[] = []): Capture {
    // With no file, pytest would look for its own.
    if (tests.length === 0) return { cases: [], refusals: [] };
    return this.silently(() => captureCases(this, tests, args));
  }

  /** The mistakes that can be made in these views or functions, or with `null`, in all of them. */
  planMutation(views: readonly string[] | null): Plan[] {
    this.load();
    return this.silently(() => this.mutator.plan(views));
  }

  /** Runs these cases with the mistake, until one fails. Gives its path, or `null` if all pass. */
  tryMutant(mutant: Mutant, paths: readonly string[]): string | null {
    this.load();
    return this.silently(() => this.mutator.firstCatching(mutant, paths));
  }

  /** Makes up a case for the view's edges, or one that catches this mistake. It writes no file. */
  suggest(view: string, toCatch?: Mutant): Suggestion {
    this.load();
    return this.silently(() => suggestCase(this.mutator, this.cases, view, toCatch));
  }

  /** The view's inputs for a new case, found by running it. Those of `known` keep the columns that they have there. */
  columnsRead(view: ViewOutline, known: ViewOutline["inputs"]): ViewOutline["inputs"] {
    this.load();
    const code = this.folder.readText(view.location.file) ?? "";
    return this.silently(() => columnsRead(this.cases, view, known, code));
  }

  /** `tests` are files, each perhaps narrowed with `::name`. Gives pytest's exit status. */
  runPytest(
    tests: readonly string[],
    args: readonly string[],
    onOutcome: (outcome: PytestOutcome) => void,
    onFound: (test: FoundTest) => void = () => {},
  ): number {
    this.load();
    // Tests change settings and the Spark session, and no later case may see that.
    this.unload();
    this.runtime.calls["pytest.outcome"] = hostCall(pytestOutcomeSchema, onOutcome);
    this.runtime.calls["pytest.found"] = hostCall(z.array(foundTestSchema), (found) => {
      for (const test of found) onFound(test);
    });
    return this.runtime.ask("pytest.run", { tests, arguments: args }, z.number());
  }

  /** As `runPytest`, and gives with each outcome the results of the retrievals before it. */
  watchPytest(
    tests: readonly string[],
    args: readonly string[],
    onOutcome: (outcome: PytestOutcome, outputs: Table[]) => void,
  ): number {
    this.load();
    return this.cases.keepingOutputs((outputs) =>
      this.runPytest(tests, args, (outcome) => onOutcome(outcome, outputs.splice(0))),
    );
  }

  /** Drops what Python prints meanwhile. */
  silently<Value>(action: () => Value): Value {
    return this.printed.capture(action).result;
  }

  /** Runs these tests, or with none, only lists all that there are. */
  runTests(ids: readonly string[]): TestRun {
    const run: TestRun = { tests: [], outcomes: [] };
    const [tests, args] = ids.length > 0 ? [ids, []] : [this.roles().tests, ["--collect-only"]];
    if (tests.length === 0) return run;
    this.printed.capture(() =>
      this.runPytest(
        tests,
        args,
        (outcome) => run.outcomes.push(outcome),
        (test) => run.tests.push(test),
      ),
    );
    return run;
  }
}
