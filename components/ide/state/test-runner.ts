import { createStore } from "zustand/vanilla";
import type { KernelClient } from "@/lib/kernel/browser/client";
import type { FoundTest, PytestOutcome } from "@/lib/kernel/results";
import { unlessStopped } from "./use-answer";

export interface TestState {
  /** `null` until they have been looked for. A file that cannot be collected stands as one test, under its path. */
  tests: readonly FoundTest[] | null;
  outcomes: ReadonlyMap<string, PytestOutcome>;
  /** The tests whose last outcome is not of the files as they are now. */
  stale: ReadonlySet<string>;
  running: ReadonlySet<string>;
}

export function fileOfTest(id: string): string {
  return id.split("::")[0] ?? id;
}

/** Whether an id is another, or one of the tests in that file or class, or that test with its parameters. */
export function isTestUnder(id: string, outer: string): boolean {
  return id === outer || id.startsWith(`${outer}::`) || id.startsWith(`${outer}[`);
}

/** Runs pytest on request. Unlike cases, tests do not rerun as the user types: they can take any time at all. */
export class TestRunner {
  readonly store = createStore<TestState>(() => ({
    tests: null,
    outcomes: new Map(),
    stale: new Set(),
    running: new Set(),
  }));

  constructor(private readonly kernel: Pick<KernelClient, "runTests">) {}

  filesChanged(): void {
    this.store.setState(({ outcomes }) => ({ stale: new Set(outcomes.keys()) }));
  }

  async list(): Promise<void> {
    const found = await unlessStopped(this.kernel.runTests([]));
    if (!found) return;
    const broken = found.outcomes.map(({ id }) => ({ id, location: { file: id } }));
    this.store.setState({ tests: [...found.tests, ...broken] });
    this.record(found.outcomes);
  }

  /** An id is a test's, or that of a file or a class. One file runs at a time, so results come as they are known. */
  async run(ids: readonly string[]): Promise<void> {
    const { store } = this;
    store.setState(({ running }) => ({ running: new Set([...running, ...ids]) }));
    for (const file of new Set(ids.map(fileOfTest))) {
      const own = ids.filter((id) => fileOfTest(id) === file);
      const result = await unlessStopped(this.kernel.runTests(own));
      const ended = result ? own : ids;
      store.setState(({ running }) => ({ running: new Set([...running].filter((id) => !ended.includes(id))) }));
      if (!result) return;
      this.record(result.outcomes);
    }
  }

  private record(latest: readonly PytestOutcome[]): void {
    // A test that passes and then fails in its teardown has failed.
    const byId = new Map(
      latest
        .toSorted((a, b) => Number(a.status === "failed") - Number(b.status === "failed"))
        .map((each) => [each.id, each]),
    );
    this.store.setState(({ outcomes, stale }) => ({
      outcomes: new Map([...outcomes, ...byId]),
      stale: new Set([...stale].filter((id) => !byId.has(id))),
    }));
  }
}
