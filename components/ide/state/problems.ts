import { useMemo } from "react";
import type { Problem } from "@/lib/problem/problem";
import { currencyOf } from "./case-status";
import { useProject, useRuns, useScreen } from "./context";
import { type Job, OUTLINE, type RunState } from "./runner";
import type { ScreenState } from "./screen";

/**
 * A fault in a view fails each of its cases and the outline too, but is one thing to mend. The open case runs before
 * the others, and once it has, what they last said of the file being edited is out of date. Errors come first.
 */
export function currentProblems(
  state: RunState,
  { file, openCase }: Pick<ScreenState, "file" | "openCase">,
): Problem[] {
  const isOpenCaseCurrent = openCase !== null && currencyOf(state, openCase) === "current";
  const results: [Job, { problems: Problem[] } | null][] = [[OUTLINE, state.outline], ...state.runs];
  const problems = results.flatMap(([job, result]) => {
    const isOvertaken = isOpenCaseCurrent && currencyOf(state, job) === "pending";
    return result?.problems.filter((problem) => !(isOvertaken && problem.file === file)) ?? [];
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
