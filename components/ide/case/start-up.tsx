import { Spinner } from "@/components/ui/spinner";
import type { KernelState } from "@/lib/kernel/browser/client";
import { VerdictIcon } from "../verdict-icon";
import styles from "./case.module.css";

type Stage = "waiting" | "under way" | "done";

function stagesOf(kernel: KernelState): Record<string, Stage> {
  if (kernel.kind !== "starting") {
    const last = kernel.kind === "busy" && kernel.loading !== null ? `Loading ${kernel.loading}` : "Running the case";
    return { Downloading: "done", "Starting DuckDB": "done", "Starting Python": "done", [last]: "under way" };
  }
  const { download, progress } = kernel;
  const share = download?.total ? download.received / download.total : 0;
  const stage = (isDone: boolean) => (isDone ? "done" : "under way");
  return {
    [share < 1 ? `Downloading, ${Math.floor(share * 100)}%` : "Downloading"]: stage(share >= 1),
    "Starting DuckDB": stage(progress.database),
    "Starting Python": stage(progress.python),
    "Running the case": "waiting",
  };
}

/** Stands where the result will be, until the case has first run. */
export function StartUp({ kernel }: { kernel: KernelState }) {
  return (
    <div className={styles.startUp}>
      <ol aria-label="Start-up">
        {Object.entries(stagesOf(kernel)).map(([name, stage]) => (
          <li key={name.split(",")[0]}>
            {stage === "under way" ? (
              <Spinner />
            ) : (
              <VerdictIcon verdict={stage === "done" ? "passed" : "unknown"} label={stage} />
            )}
            {name}
          </li>
        ))}
      </ol>
      <p>It all runs in this tab. You can edit meanwhile.</p>
    </div>
  );
}
