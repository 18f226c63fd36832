import { createStore } from "zustand/vanilla";
import { isCasePath } from "@/lib/case/case";
import { type MutationKernel, mutate, type ViewReport } from "@/lib/mutation/mutate";
import { unlessStopped } from "../state/use-answer";

export interface Scored {
  report: ViewReport;
  /** What has been edited since. After an edit of the code, a mutant no longer fits the text that it was made for. */
  changed: "cases" | "code" | null;
}

export interface MutationState {
  /** By view. A report is unfinished while its view is being mutated, and if that was stopped. */
  scored: ReadonlyMap<string, Scored>;
  /** The views still to be mutated, of which the first is being mutated now. */
  queue: readonly string[];
}

/** Mutates views on request. Each mutant is one call of the kernel, so typing can get a run in between. */
export class MutationRunner {
  readonly store = createStore<MutationState>(() => ({ scored: new Map(), queue: [] }));
  /** Counts the edits and the stops, after either of which the kernel's next answer is of no use. */
  private upsets = 0;
  private isWorking = false;

  constructor(private readonly kernel: MutationKernel) {}

  /** An edit of a case starts the current view again. An edit of the code ends the run, since more will follow. */
  filesChanged(paths: readonly string[]): void {
    const isCode = !paths.every(isCasePath);
    this.upsets += 1;
    this.store.setState(({ scored, queue }) => ({
      scored: new Map(
        [...scored].map(([view, { report, changed }]) => [
          view,
          { report, changed: isCode ? "code" : (changed ?? "cases") },
        ]),
      ),
      queue: isCode ? [] : queue,
    }));
  }

  /** The mutant that is running ends by itself. Interrupting it would end the cases' runs too. */
  stop(): void {
    this.upsets += 1;
    this.store.setState({ queue: [] });
  }

  async run(views: readonly string[]): Promise<void> {
    const { store } = this;
    store.setState(({ queue }) => ({ queue: [...new Set([...queue, ...views])] }));
    if (this.isWorking) return;
    this.isWorking = true;
    try {
      for (let [view] = store.getState().queue; view !== undefined; [view] = store.getState().queue) {
        const isDone = await unlessStopped(this.score(view));
        if (isDone === undefined) return;
        if (isDone) store.setState(({ queue }) => ({ queue: queue.filter((each) => each !== view) }));
      }
    } finally {
      this.isWorking = false;
      store.setState({ queue: [] });
    }
  }

  /** Whether it got to the end. */
  private async score(view: string): Promise<boolean> {
    const { upsets } = this;
    for await (const [report] of mutate(this.kernel, [view])) {
      if (upsets !== this.upsets) return false;
      if (report)
        this.store.setState(({ scored }) => ({ scored: new Map(scored).set(view, { report, changed: null }) }));
    }
    return true;
  }
}
