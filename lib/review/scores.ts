import type { Plan } from "@/lib/mutation/mutant";
import { type MutationKernel, mutate, type ViewReport } from "@/lib/mutation/mutate";
import { scoreOf } from "@/lib/mutation/score";

/** A view's mutation on both sides of a review. A side is undefined where the view is not there. */
export interface ScoreChange {
  view: string;
  before: ViewReport | undefined;
  after: ViewReport | undefined;
}

export interface Touched {
  /** Those whose version changed. */
  views: ReadonlySet<string>;
  cases: ReadonlySet<string>;
}

/** Scores the views that changed or that a changed case runs, the newer side first. It yields after each mutant. */
export async function* scoreChanges(
  kernels: Record<"before" | "after", MutationKernel>,
  touched: Touched,
): AsyncGenerator<ScoreChange[]> {
  const plans = { before: await kernels.before.planMutation(null), after: await kernels.after.planMutation(null) };
  const isTouched = ({ view, cases, fault }: Plan) =>
    fault !== null || touched.views.has(view) || cases.some((path) => touched.cases.has(path));
  const names = new Set([...plans.before, ...plans.after].filter(isTouched).map(({ view }) => view));
  const views = plans.after.map(({ view }) => view).filter((view) => names.has(view));

  const untried = (all: Plan[]): ViewReport[] =>
    all.filter(({ view }) => views.includes(view)).map((plan) => ({ ...plan, failing: [], outcomes: [] }));
  const reports = { before: untried(plans.before), after: untried(plans.after) };
  for (const side of ["after", "before"] as const) {
    const chosen = reports[side].map(({ view }) => view);
    for await (const latest of mutate(kernels[side], chosen)) {
      reports[side] = latest;
      yield views.map((view) => {
        const isOwn = (report: ViewReport) => report.view === view;
        return { view, before: reports.before.find(isOwn), after: reports.after.find(isOwn) };
      });
    }
  }
}

/** In points of the percentage. Null until both sides have a score. */
export function gainOf({ before, after }: ScoreChange): number | null {
  const [was, now] = [before, after].map((report) => report && scoreOf([report]).percent);
  return typeof was === "number" && typeof now === "number" ? now - was : null;
}
