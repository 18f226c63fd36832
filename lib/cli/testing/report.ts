import type { CaseRun, PytestOutcome } from "@/lib/kernel/results";
import { formatProblem, type Problem } from "@/lib/problem/problem";
import { formatDiff, formatTable } from "@/lib/table/format";
import { hasColour, indent, paint } from "../terminal";

const MOST_ROWS_SHOWN = 20;

/** A case's id is its path. */
export type Outcome = PytestOutcome;

/** Prints each result as it comes, and keeps the count. pytest prints its own. */
export class Report {
  /** The files into which an output was accepted. */
  readonly updated: string[] = [];
  private readonly byId = new Map<string, Outcome>();
  /** Faults in the definitions that no case has run into. Each would fail `tecton test`, so each counts as a failure. */
  private readonly unclaimed = new Map<string, Problem>();
  private readonly shown = new Set<string>();

  constructor(
    private readonly showsWarnings: boolean,
    readonly print = console.log,
  ) {}

  get outcomes(): Outcome[] {
    const faults = [...this.unclaimed].map(
      ([detail, { file }]): Outcome => ({ id: `${file}::definitions`, status: "failed", detail, seconds: 0 }),
    );
    return [...faults, ...this.byId.values()];
  }

  loaded(problems: readonly Problem[]): void {
    for (const problem of problems)
      if (problem.severity === "error") this.unclaimed.set(formatProblem(problem), problem);
    const lines = this.visible(problems).map((problem) => this.once(problem));
    if (lines.length > 0) this.print(`${lines.join("\n")}\n`);
  }

  /** `reasons` say why the cells that differ are as they are. */
  case(run: CaseRun, reasons: readonly string[]): void {
    const status = run.status === "passed" ? "passed" : "failed";
    for (const problem of run.problems) this.unclaimed.delete(formatProblem(problem));
    const detail = [...run.problems.map(formatProblem), ...tablesOf(run, false), ...reasons].join("\n");
    this.byId.set(run.path, { id: run.path, status, detail, seconds: run.milliseconds / 1000 });

    this.print(`${status === "passed" ? paint("green", "✓") : paint("red", "✗")} ${run.path}`);
    const lines = this.visible(run.problems).map((problem) => this.once(problem));
    if (status === "failed") {
      const printed = run.printed ? [paint("dim", "Printed:"), indent(run.printed.trimEnd())] : [];
      lines.push(...tablesOf(run, hasColour), ...reasons, ...printed, "");
    }
    if (lines.length > 0) this.print(indent(lines.join("\n")));
  }

  update(file: string): void {
    this.updated.push(file);
    this.print(indent(paint("yellow", `Updated ${file}`)));
  }

  casesDone(): void {
    if (this.byId.size > 0) this.print();
  }

  /** A test that passes and then fails in its teardown has failed. */
  test(outcome: Outcome): void {
    for (const text of this.unclaimed.keys()) if (outcome.detail.includes(text)) this.unclaimed.delete(text);
    if (this.byId.get(outcome.id)?.status !== "failed") this.byId.set(outcome.id, outcome);
  }

  disagreement(id: string, detail: string): void {
    const earlier = this.byId.get(id);
    const whole = [earlier?.detail || [], detail].flat().join("\n");
    this.byId.set(id, { seconds: 0, ...earlier, id, status: "failed", detail: whole });
    this.print(`${paint("red", "≠")} ${id}\n${indent(detail)}\n`);
  }

  count(status: Outcome["status"]): number {
    return this.outcomes.filter((outcome) => outcome.status === status).length;
  }

  summary(): string {
    const line = `${this.count("passed")} passed, ${this.count("failed")} failed, ${this.count("skipped")} skipped`;
    return paint(this.count("failed") > 0 ? "red" : "green", line);
  }

  private visible(problems: readonly Problem[]): Problem[] {
    return problems.filter(({ severity }) => this.showsWarnings || severity === "error");
  }

  /** One fault may stop many cases, and is spelled out only the first time. */
  private once(problem: Problem): string {
    const text = formatProblem(problem);
    if (problem.severity === "error" && this.shown.has(text))
      return paint("dim", `Stopped by the fault in ${problem.file}, above.`);
    this.shown.add(text);
    return paint(problem.severity === "error" ? "red" : "yellow", text);
  }
}

function tablesOf({ diff, expected, output, status }: CaseRun, colour: boolean): string[] {
  if (status === "passed" || !output) return [];
  return [
    diff && expected
      ? formatDiff(diff, expected, output, { colour })
      : formatTable(output, { maxRows: MOST_ROWS_SHOWN }),
  ];
}
