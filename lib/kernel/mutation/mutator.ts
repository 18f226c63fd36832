import { z } from "zod";
import type { Case } from "@/lib/case/case";
import { rolesOf } from "@/lib/files/roles";
import { changedRequest } from "@/lib/mutation/change-model";
import type { Mutant, Plan } from "@/lib/mutation/mutant";
import { mutantsOf } from "@/lib/mutation/mutants";
import { type Subject, subjectSchema } from "@/lib/mutation/subject";
import type { UserError } from "@/lib/problem/user-error";
import { compareTables } from "@/lib/table/compare";
import type { Table } from "@/lib/table/table";
import { type CaseRunner, unlessFaulty } from "../cases/runner";
import type { ProjectFolder } from "../project/folder";
import { type AskPython, DEFECT } from "../python/bridge";

/** Finds the mistakes that can be made in a view, and runs cases with one of them. No file is ever changed. */
export class Mutator {
  private readCases: Case[] | undefined;

  constructor(
    private readonly ask: AskPython,
    private readonly runner: CaseRunner,
    private readonly folder: ProjectFolder,
  ) {}

  forgetCases(): void {
    this.readCases = undefined;
  }

  /** Those that can be read. They are kept, since each is run once for each mutant. */
  cases(): Case[] {
    this.readCases ??= rolesOf(this.folder).cases.flatMap((path) => this.runner.read(path).case ?? []);
    return this.readCases;
  }

  /** Throws if it does not load. */
  describe(name: string): { subject: Subject; mutants: Mutant[] } {
    const call = this.functions().includes(name) ? "mutation.describeFunction" : "mutation.describeView";
    const subject = this.ask(call, { name }, subjectSchema);
    return { subject, mutants: mutantsOf(name, subject, (file) => this.folder.readText(file)) };
  }

  plan(names: readonly string[] | null): Plan[] {
    const wanted = names ?? [...this.ask("mutation.views", {}, z.array(z.string())), ...this.functions()];
    return [...new Set(wanted)].map((view) => {
      const described = unlessFaulty(() => this.describe(view));
      if (described instanceof Error) return { view, mutants: [], cases: [], fault: described.message };
      const own = this.cases()
        .filter(({ subject }) => described.subject.readers.includes(subject))
        .sort((a, b) => Number(a.subject !== view) - Number(b.subject !== view));
      return { view, mutants: described.mutants, cases: own.map(({ path }) => path), fault: null };
    });
  }

  /** The path of the first case that no longer passes. */
  firstCatching(mutant: Mutant, paths: readonly string[]): string | null {
    const cases = paths.flatMap((path) => this.cases().find((spec) => spec.path === path) ?? []);
    const passes = (spec: Case): boolean => {
      const output = this.compute(spec);
      // A fault of ours is no credit to the case.
      if (output instanceof Error && output.message.includes(DEFECT)) return true;
      if (output instanceof Error) return spec.error !== null && output.message.includes(spec.error);
      if (!spec.expected) return false;
      const diff = compareTables(spec.expected.table, output, spec.compare);
      // An ignored key comes and goes as a column. That alone shows nothing about the case's rows.
      if (mutant.change.kind !== "key") return diff.equal;
      const columns = spec.expected.table.columns.filter(({ name }) => !diff.missingColumns.includes(name));
      return compareTables({ ...spec.expected.table, columns }, output, { ...spec.compare, columns: "listed" }).equal;
    };
    return this.withMutant(mutant, cases, () => cases.find((spec) => !passes(spec))?.path ?? null);
  }

  readonly compute = (spec: Case, mutant?: Mutant): Table | UserError => {
    const run = () => unlessFaulty(() => this.runner.run(spec).output);
    return mutant ? this.withMutant(mutant, [spec], run) : run();
  };

  private functions(): string[] {
    return this.cases().flatMap(({ subject, method }) => (method === "function" ? subject : []));
  }

  private withMutant<Result>({ view, change }: Mutant, cases: readonly Case[], action: () => Result): Result {
    if (change.kind !== "code")
      return this.runner.rewriting((request) => changedRequest(request, view, change), action);
    try {
      const subjects = cases.map(({ subject }) => subject);
      this.ask("mutation.make", { edit: change.edit, loops: change.loops, subjects }, z.null());
      return action();
    } finally {
      this.ask("mutation.undo", {}, z.null());
    }
  }
}
