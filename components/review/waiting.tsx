import { useSyncExternalStore } from "react";
import type { Currency } from "@/components/ide/state/case-status";
import { Button } from "@/components/ui/button";
import { Spinner } from "@/components/ui/spinner";
import styles from "./review.module.css";
import { useDesk } from "./state/context";

/** Stands where an answer of the kernel's will be. The author's code may never end, so it can be stopped. */
export function Waiting({ currency }: { currency: Currency }) {
  const { recomputation } = useDesk();
  const { kernel, runner } = recomputation;
  const state = useSyncExternalStore(kernel.subscribe, () => kernel.state);
  if (currency !== "pending") {
    return (
      <>
        {state.kind === "failed" ? <span className={styles.failure}>{state.message}</span> : "Stopped"}
        <Button onClick={() => recomputation.runAgain()}>Run again</Button>
      </>
    );
  }
  return (
    <>
      <Spinner />
      {state.kind === "starting" ? "Starting Python and DuckDB…" : "Running…"}
      {state.kind === "busy" && (
        <Button variant="ghost" onClick={() => runner.stop()}>
          Stop
        </Button>
      )}
    </>
  );
}
