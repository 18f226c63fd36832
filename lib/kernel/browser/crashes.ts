import type { Capture } from "@/lib/export/captured";
import type { Export } from "@/lib/export/exported";
import type { LeakReport } from "@/lib/leaks/report";
import type { Plan } from "@/lib/mutation/mutant";
import type { Problem } from "@/lib/problem/problem";
import type { Suggestion } from "@/lib/suggest/suggestion";
import type { CaseRun, Outline, QueryAnswer, TestRun } from "../results";

// The results of calls that took the worker down, so that a crash is shown where any other error would be.

export function crashedOutline(reason: string): Outline {
  return { views: [], lineage: [], settings: [], problems: [crash(".", reason)] };
}

export function crashedRun(path: string, reason: string): CaseRun {
  const nothing = { output: null, expected: null, diff: null, steps: [], printed: "", milliseconds: 0 };
  return { ...nothing, path, status: "error", problems: [crash(path, reason)] };
}

export function crashedPlans(views: string[] | null, reason: string): Plan[] {
  return (views ?? ["The project"]).map((view) => ({
    view,
    mutants: [],
    cases: [],
    fault: crash(".", reason).message,
  }));
}

export function crashedSuggestion(reason: string): Suggestion {
  return { kind: "refused", message: crash(".", reason).message };
}

export function crashedLeaks(path: string, reason: string): LeakReport {
  return { path, subject: null, findings: [], gaps: [], problems: [crash(path, reason)] };
}

export function crashedExport(reason: string): Export {
  return { tests: [], support: { module: "", text: "" }, isRepository: false, problems: [crash(".", reason)] };
}

export function crashedCapture(ids: string[], reason: string): Capture {
  return { cases: [], refusals: ids.map((test) => ({ test, reason: crash(".", reason).message })) };
}

export function crashedQuery(reason: string): QueryAnswer {
  return { kind: "error", message: crash(".", reason).message };
}

export function crashedTests(ids: string[], reason: string): TestRun {
  const detail = crash(".", reason).message;
  return { tests: [], outcomes: ids.map((id) => ({ id, status: "failed", detail, seconds: 0 })) };
}

function crash(file: string, reason: string): Problem {
  const remedy = "Look for code that ends the process, recurses without end or needs more than 2 GB of memory.";
  return { file, severity: "error", message: `The kernel crashed and was restarted: ${reason}. ${remedy}` };
}
