import { Spinner } from "@/components/ui/spinner";
import type { KernelState } from "@/lib/kernel/browser/client";
import { currencyOf, type Verdict, verdictOf } from "../state/case-status";
import { useKernel, useRuns } from "../state/context";
import { OUTLINE, type RunState } from "../state/runner";
import { VerdictIcon } from "../verdict-icon";
import styles from "./header.module.css";

function describeWait(kernel: KernelState): string | null {
  if (kernel.kind === "starting") return "Starting…";
  return kernel.kind === "busy" && kernel.loading !== null ? `Loading ${kernel.loading}…` : null;
}

/** A result that is about to be replaced still counts, or the tally would jump on every keystroke. */
function tally(state: RunState): [Verdict, number, string][] {
  const results = [...state.runs.values()].filter(({ path }) => currencyOf(state, path) !== "stopped");
  const count = (...verdicts: Verdict[]) => results.filter((run) => verdicts.includes(verdictOf(run))).length;
  const cases = new Set([...state.runs.keys(), ...state.stale].filter((job) => job !== OUTLINE));
  return [
    ["passed", count("passed"), "passed"],
    ["failed", count("failed", "error"), "failed"],
    ["new", count("new"), "new"],
    ["unknown", cases.size - results.length, "not run"],
  ];
}

export function RunStatus() {
  const wait = useKernel(describeWait);
  const state = useRuns((all) => all);
  const counts = tally(state).filter(([, count]) => count > 0);
  return (
    <p
      className={styles.status}
      role="status"
      aria-label="Run status"
      aria-busy={state.queued.size > 0 || state.running !== null}
    >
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
