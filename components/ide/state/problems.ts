import { useMemo } from "react";
import type { Problem } from "@/lib/problem/problem";
import { useProject, useRuns } from "./context";

/** A fault in a view fails each of its cases and the outline too, but is one thing to mend. Errors come first. */
export function distinctProblems(problems: readonly Problem[]): Problem[] {
  const distinct = new Map(problems.map((problem) => [`${problem.file}:${problem.line}:${problem.message}`, problem]));
  return [...distinct.values()].sort(
    (a, b) => a.severity.localeCompare(b.severity) || a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
}

export function useProblems(): Problem[] {
  const outline = useRuns((state) => state.outline);
  const runs = useRuns((state) => state.runs);
  const skipped = useProject((state) => state.saved.skipped);
  return useMemo(
    () =>
      distinctProblems([
        ...(outline?.problems ?? []),
        ...[...runs.values()].flatMap((run) => run.problems),
        ...(skipped ?? []).map(
          ({ path, reason }): Problem => ({ file: path, severity: "warning", message: `Left out: ${reason}.` }),
        ),
      ]),
    [outline, runs, skipped],
  );
}
