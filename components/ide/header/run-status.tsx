import { Spinner } from "@/components/ui/spinner";
import type { KernelState } from "@/lib/kernel/browser/client";
import { type Verdict, verdictOf } from "../state/case-status";
import { useKernel, useRuns } from "../state/context";
import { OUTLINE, type RunState } from "../state/runner";
import { VerdictIcon } from "../verdict-icon";
import styles from "./header.module.css";

function describeWait(kernel: KernelState): string | null {
  if (kernel.kind === "starting") return "Starting…";
  return kernel.kind === "busy" && kernel.loading !== null ? `Loading ${kernel.loading}…` : null;
}

/** A result that is about to be replaced still counts, or the tally would jump on every keystroke. */
function tally({ runs, stale, queued, running }: RunState): [Verdict, number, string][] {
  const isLeft = (path: string) => stale.has(path) && (!runs.has(path) || !(queued.has(path) || running === path));
  const verdicts = [...runs.values()].filter(({ path }) => !isLeft(path)).map(verdictOf);
  const passed = verdicts.filter((verdict) => verdict === "passed").length;
  return [
    ["passed", passed, "passed"],
    ["failed", verdicts.length - passed, "failed"],
    ["unknown", [...stale].filter((job) => job !== OUTLINE && isLeft(job)).length, "not run"],
  ];
}

export function RunStatus() {
  const wait = useKernel(describeWait);
  const state = useRuns((all) => all);
  const counts = tally(state).filter(([, count]) => count > 0);
  return (
    <p className={styles.status} role="status" aria-label="Run status" aria-busy={state.stale.size > 0}>
      {wait !== null ? (
        <span>
          <Spinner /> {wait}
        </span>
      ) : (
        counts.map(([verdict, count, word]) => (
          <span key={word}>
            <VerdictIcon verdict={verdict} /> {`${count} ${word}`}
          </span>
        ))
      )}
    </p>
  );
}
