import type { Mutant, Plan } from "./mutant";

type Awaitable<Result> = Result | Promise<Result>;

/** The kernel, or the page's client of it. */
export interface MutationKernel {
  planMutation(views: string[] | null): Awaitable<Plan[]>;
  runCase(path: string): Awaitable<{ status: string }>;
  tryMutant(mutant: Mutant, cases: string[]): Awaitable<string | null>;
}

export interface Outcome extends Mutant {
  /** The first case that fails with this mistake. `null` if it survives them all. */
  killedBy: string | null;
}

export interface ViewReport extends Plan {
  /** Cases that do not pass as it is. They would seem to catch everything, so they are left out. */
  failing: string[];
  /** Of the mutants that have been tried so far. */
  outcomes: Outcome[];
}

/** Gives the reports anew after each mutant. Whoever stops asking for them stops the work. */
export async function* mutate(kernel: MutationKernel, views: string[] | null): AsyncGenerator<ViewReport[]> {
  let reports = (await kernel.planMutation(views)).map((plan): ViewReport => ({ ...plan, failing: [], outcomes: [] }));
  yield reports;

  const passes = new Map<string, boolean>();
  for (const [at, { cases, mutants }] of reports.entries()) {
    const update = (change: Partial<ViewReport>) => reports.with(at, { ...(reports[at] as ViewReport), ...change });
    for (const path of mutants.length > 0 ? cases : []) {
      if (!passes.has(path)) passes.set(path, (await kernel.runCase(path)).status === "passed");
    }
    reports = update({ failing: cases.filter((path) => passes.get(path) === false) });

    let order = cases.filter((path) => passes.get(path));
    for (const mutant of mutants) {
      const killedBy = order.length > 0 ? await kernel.tryMutant(mutant, order) : null;
      // A case that caught one mistake is the likeliest to catch the next.
      if (killedBy !== null) order = [...new Set([killedBy, ...order])];
      reports = update({ outcomes: [...(reports[at]?.outcomes ?? []), { ...mutant, killedBy }] });
      yield reports;
    }
  }
}
