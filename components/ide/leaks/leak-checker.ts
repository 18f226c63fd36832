import { createStore } from "zustand/vanilla";
import type { KernelClient } from "@/lib/kernel/browser/client";
import type { LeakReport } from "@/lib/leaks/report";
import { unlessStopped } from "../state/use-answer";

export interface LeakState {
  /** By the path of the case. */
  reports: ReadonlyMap<string, LeakReport>;
  /** The cases whose report is not of the files as they are now. */
  stale: ReadonlySet<string>;
  /** The cases still to be checked, of which the first is being checked now. */
  queue: readonly string[];
}

/** Checks cases on request, one to a call, so that reports come as they are known and typing can get a run in between. */
export class LeakChecker {
  readonly store = createStore<LeakState>(() => ({ reports: new Map(), stale: new Set(), queue: [] }));
  private edits = 0;

  constructor(private readonly kernel: Pick<KernelClient, "checkLeaks">) {}

  filesChanged(): void {
    this.edits += 1;
    this.store.setState(({ reports }) => ({ stale: new Set(reports.keys()) }));
  }

  async check(paths: readonly string[]): Promise<void> {
    const { store } = this;
    const isRunning = store.getState().queue.length > 0;
    store.setState(({ queue }) => ({ queue: [...new Set([...queue, ...paths])] }));
    if (isRunning) return;
    try {
      for (let [path] = paths; path !== undefined; [path] = store.getState().queue) {
        const { edits } = this;
        const report = await unlessStopped(this.kernel.checkLeaks(path));
        if (!report) return;
        this.record(path, report, edits !== this.edits);
      }
    } finally {
      store.setState({ queue: [] });
    }
  }

  private record(path: string, report: LeakReport, isStale: boolean): void {
    this.store.setState(({ reports, stale, queue }) => ({
      reports: new Map(reports).set(path, report),
      stale: new Set(isStale ? [...stale, path] : [...stale].filter((each) => each !== path)),
      queue: queue.slice(1),
    }));
  }
}
