import { useMemo } from "react";
import type { CaseRun } from "@/lib/kernel/results";
import type { Problem } from "@/lib/problem/problem";
import { currencyOf, verdictOf } from "./case-status";
import { useProject, useRuns, useScreen } from "./context";
import { type Job, OUTLINE, type RunState } from "./runner";
import type { ScreenState } from "./screen";

/** What a new case lacks is no fault, and its result says what to do next. */
function faultsOf(run: CaseRun): Problem[] {
  return verdictOf(run) === "new" ? run.problems.filter(({ severity }) => severity !== "error") : run.problems;
}

/**
 * A fault in a view fails each of its cases and the outline too, but is one thing to mend. The open case runs before
 * the others, and once it has, what they last said of the file being edited is out of date. Errors come first.
 */
export function currentProblems(
  state: RunState,
  { file, openCase }: Pick<ScreenState, "file" | "openCase">,
): Problem[] {
  const isOpenCaseCurrent = openCase !== null && currencyOf(state, openCase) === "current";
  const results: [Job, Problem[]][] = [
    [OUTLINE, state.outline?.problems ?? []],
    ...[...state.runs].map(([path, run]): [Job, Problem[]] => [path, faultsOf(run)]),
  ];
  const problems = results.flatMap(([job, found]) => {
    const isOvertaken = isOpenCaseCurrent && currencyOf(state, job) === "pending";
    return found.filter((problem) => !(isOvertaken && problem.file === file));
  });
  const distinct = new Map(problems.map((problem) => [`${problem.file}:${problem.line}:${problem.message}`, problem]));
  return [...distinct.values()].sort(
    (a, b) => a.severity.localeCompare(b.severity) || a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
}

export function useProblems(): Problem[] {
  const state = useRuns((all) => all);
  const file = useScreen((screen) => screen.file);
  const openCase = useScreen((screen) => screen.openCase);
  const skipped = useProject((project) => project.saved.skipped);
  return useMemo(() => {
    const leftOut = (skipped ?? []).map(
      ({ path, reason }): Problem => ({ file: path, severity: "warning", message: `Left out: ${reason}.` }),
    );
    return [...currentProblems(state, { file, openCase }), ...leftOut];
  }, [state, file, openCase, skipped]);
}
