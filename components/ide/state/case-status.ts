import type { CaseRun } from "@/lib/kernel/results";
import { NO_EVENTS } from "@/lib/problem/no-events";
import { summariseDiff } from "@/lib/table/format";
import type { Job, RunState } from "./runner";

/** `new` is still being written: it lacks events, or an expected output. `unknown` has not run. */
export type Verdict = CaseRun["status"] | "new" | "unknown";

/** Whether the verdict is of the files as they are now, and if not, whether a run is on its way. */
export type Currency = "current" | "pending" | "stopped";

export function lacksEvents({ problems }: CaseRun): boolean {
  return problems.some(({ message }) => message === NO_EVENTS);
}

export function verdictOf(run: CaseRun | undefined): Verdict {
  if (!run) return "unknown";
  if (lacksEvents(run)) return "new";
  return run.status === "failed" && run.output && !run.expected ? "new" : run.status;
}

export function currencyOf({ stale, queued, running }: RunState, job: Job): Currency {
  if (!stale.has(job)) return "current";
  return running === job || queued.has(job) ? "pending" : "stopped";
}

export const VERDICT_WORDS: Record<Verdict, string> = {
  passed: "Passed",
  failed: "Failed",
  error: "Could not run",
  new: "Not accepted yet",
  unknown: "Not run",
};

export function describeRun(run: CaseRun | undefined): string {
  if (run && lacksEvents(run)) return "No events yet";
  return run?.diff && !run.diff.equal ? summariseDiff(run.diff) : VERDICT_WORDS[verdictOf(run)];
}
