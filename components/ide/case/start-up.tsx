import { Spinner } from "@/components/ui/spinner";
import type { KernelState } from "@/lib/kernel/browser/client";
import { VerdictIcon } from "../verdict-icon";
import styles from "./case.module.css";

function stagesOf(kernel: KernelState): [name: string, isDone: boolean][] {
  const { database, python } = kernel.kind === "starting" ? kernel.progress : { database: true, python: true };
  const loading = kernel.kind === "busy" ? kernel.loading : null;
  return [
    ["Starting DuckDB", database],
    ["Starting Python", python],
    [loading === null ? "Running the case" : `Loading ${loading}`, false],
  ];
}

/** Stands where the result will be, until the case has first run. */
export function StartUp({ kernel }: { kernel: KernelState }) {
  const stages = stagesOf(kernel);
  return (
    <div className={styles.startUp}>
      <ol aria-label="Start-up">
        {stages.map(([name, isDone], index) => {
          const mustWait = index === stages.length - 1 && kernel.kind === "starting";
          return (
            <li key={name} aria-busy={!isDone}>
              {isDone || mustWait ? <VerdictIcon verdict={isDone ? "passed" : "unknown"} /> : <Spinner />}
              {name}
            </li>
          );
        })}
      </ol>
      <p>It all runs in this tab. You can edit meanwhile.</p>
    </div>
  );
}
