import { createStore } from "zustand/vanilla";
import { Runner } from "@/components/ide/state/runner";
import { unlessStopped } from "@/components/ide/state/use-answer";
import type { Files } from "@/lib/files/files";
import { KernelClient } from "@/lib/kernel/browser/client";
import type { Outline } from "@/lib/kernel/results";
import type { MutationKernel } from "@/lib/mutation/mutate";
import type { Comparison } from "@/lib/review/comparison";
import { type ScoreChange, scoreChanges } from "@/lib/review/scores";

export interface Scoring {
  state: "running" | "stopped" | "done";
  changes: ScoreChange[];
}

/** Works out in this browser's sandbox what both revisions define, and what the newer one's cases give. */
export class Recomputation {
  readonly kernel = new KernelClient();
  readonly runner = new Runner(this.kernel);
  /** The accepted revision's outline. */
  readonly old = createStore<Outline | null>(() => null);
  /** Null until it is asked for. */
  readonly scoring = createStore<Scoring | null>(() => null);
  private shown: Comparison | undefined;

  show(comparison: Comparison): void {
    this.shown = comparison;
    this.old.setState(null, true);
    this.scoring.setState(null, true);
    this.outlineOld(comparison);
    this.runner.setFiles(comparison.after);
  }

  runAgain(): void {
    if (this.kernel.state.kind === "failed") this.kernel.restart();
    if (this.shown && !this.old.getState()) this.outlineOld(this.shown);
    this.runner.runAll();
  }

  /** Mutates these views, and those that a changed case runs. Stopping the runner stops it too. */
  async score(changedViews: readonly string[]): Promise<void> {
    const { shown, scoring } = this;
    if (!shown) return;
    const kernels = { before: this.mutating(shown.before), after: this.mutating(shown.after) };
    const touched = { views: new Set(changedViews), cases: new Set(shown.cases.map(({ path }) => path)) };
    const follow = async () => {
      for await (const changes of scoreChanges(kernels, touched)) {
        if (shown !== this.shown) break;
        scoring.setState({ changes });
      }
      return "done" as const;
    };
    scoring.setState({ state: "running", changes: [] });
    const state = (await unlessStopped(follow())) ?? "stopped";
    if (shown === this.shown) scoring.setState({ state });
  }

  dispose(): void {
    this.runner.stop();
    this.kernel.dispose();
  }

  private outlineOld(comparison: Comparison): void {
    void unlessStopped(this.on(comparison.before, () => this.kernel.outline())).then((outline) => {
      if (outline && comparison === this.shown) this.old.setState(outline, true);
    });
  }

  private mutating(files: Files): MutationKernel {
    const { kernel } = this;
    return {
      planMutation: (views) => this.on(files, () => kernel.planMutation(views)),
      runCase: (path) => this.on(files, () => kernel.runCase(path)),
      tryMutant: (mutant, cases) => this.on(files, () => kernel.tryMutant(mutant, cases)),
    };
  }

  /** A call keeps the files that were set when it was made, so the kernel can go straight back to those on show. */
  private on<Answer>(files: Files, call: () => Answer): Answer {
    this.kernel.setFiles(files);
    const answer = call();
    this.kernel.setFiles(this.shown?.after ?? files);
    return answer;
  }
}
