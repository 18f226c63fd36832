import { Play, Square } from "lucide-react";
import { Button } from "@/components/ui/button";
import { shortcutLabel } from "@/components/ui/keys";
import { Tooltip } from "@/components/ui/tooltip";
import { useLasting } from "@/components/ui/use-lasting";
import { useKernel, useRuns, useScreen, useWorkspace } from "../state/context";
import styles from "./header.module.css";

export function RunControls() {
  const { runner } = useWorkspace();
  const openCase = useScreen((state) => state.openCase);
  const running = useRuns((state) => state.running);
  return (
    <>
      <StopButton key={String(running)} />
      <div className={styles.run}>
        <Button icon={Play} disabled={openCase === null} onClick={() => openCase !== null && runner.run(openCase)}>
          Run <kbd aria-hidden>{shortcutLabel("↵")}</kbd>
        </Button>
        <Tooltip content={`Run every case (${shortcutLabel("⇧↵")})`}>
          <Button onClick={() => runner.runAll()}>Run all</Button>
        </Tooltip>
      </div>
    </>
  );
}

/** Rendered afresh for each job, so that a row of quick ones does not bring it up. */
function StopButton() {
  const { runner } = useWorkspace();
  const isSlow = useLasting(useKernel((state) => state.kind === "busy"));
  if (!isSlow) return null;
  return (
    <Tooltip content={`End the run (${shortcutLabel(".")})`}>
      <Button variant="danger" icon={Square} onClick={() => runner.stop()}>
        Stop
      </Button>
    </Tooltip>
  );
}
