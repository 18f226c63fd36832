import { createStore } from "zustand/vanilla";
import { Runner } from "@/components/ide/state/runner";
import { unlessStopped } from "@/components/ide/state/use-answer";
import { KernelClient } from "@/lib/kernel/browser/client";
import type { Outline } from "@/lib/kernel/results";
import type { Comparison } from "@/lib/review/comparison";

/** Works out in this browser's sandbox what both revisions define, and what the newer one's cases give. */
export class Recomputation {
  readonly kernel = new KernelClient();
  readonly runner = new Runner(this.kernel);
  /** The accepted revision's outline. */
  readonly old = createStore<Outline | null>(() => null);
  private shown: Comparison | undefined;

  show(comparison: Comparison): void {
    this.shown = comparison;
    this.old.setState(null, true);
    this.outlineOld();
    this.runner.setFiles(comparison.after);
  }

  runAgain(): void {
    if (this.kernel.state.kind === "failed") this.kernel.restart();
    if (!this.old.getState()) this.outlineOld();
    this.runner.runAll();
  }

  dispose(): void {
    this.runner.stop();
    this.kernel.dispose();
  }

  private outlineOld(): void {
    const { shown, kernel } = this;
    if (!shown) return;
    // A call keeps the files that were set when it was made.
    kernel.setFiles(shown.before);
    void unlessStopped(kernel.outline()).then((outline) => {
      if (outline && shown === this.shown) this.old.setState(outline, true);
    });
    kernel.setFiles(shown.after);
  }
}
