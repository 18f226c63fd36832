import { createStore } from "zustand/vanilla";
import { isCasePath } from "@/lib/case/case";
import { differingPaths, type Files } from "@/lib/files/files";
import { type KernelClient, KernelFailed, Stopped } from "@/lib/kernel/browser/client";
import type { CaseRun, Outline } from "@/lib/kernel/results";
import { casePaths } from "./cases";
import { OutdatedCases } from "./outdated";
import { shownRuns } from "./shown-runs";

/** A case's path, or the loading of the definitions. */
export type Job = string | typeof OUTLINE;
export const OUTLINE = Symbol("outline");

export interface RunState {
  outline: Outline | null;
  /** Each case's last run, which stays on show until the next has ended. */
  runs: ReadonlyMap<string, CaseRun>;
  /** The jobs whose last result, if they have one, is not of the files as they are now. */
  stale: ReadonlySet<Job>;
  /** The stale jobs that will be done. Stop empties it. */
  queued: ReadonlySet<Job>;
  running: Job | null;
}

export type RunnerKernel = Pick<KernelClient, "state" | "setFiles" | "outline" | "runCase" | "stop" | "restart">;

/** The pause in typing after which the open case runs. */
export const OPEN_CASE_DELAY = 120;
/** The others wait longer, so that the next keystroke seldom finds the kernel busy with one. */
const OTHER_JOBS_DELAY = 450;
/** How long a run of code that has since been edited may hold up the next. It may be a loop that the edit has mended. */
const PATIENCE = 3000;

/** Keeps every result up to date with the files, one job at a time and the open case first. */
export class Runner {
  readonly store = createStore<RunState>(() => ({
    outline: null,
    runs: new Map(),
    stale: new Set(),
    queued: new Set(),
    running: null,
  }));

  readonly shown = shownRuns(this.store, () => this.openCase);

  private files: Files = new Map();
  private readonly outdated = new OutdatedCases();
  private openCase: string | null = null;
  private editedAt = Number.NEGATIVE_INFINITY;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly kernel: RunnerKernel) {}

  setFiles(files: Files): void {
    const changed = differingPaths(this.files, files);
    if (this.files.size > 0) this.editedAt = performance.now();
    this.files = files;
    this.kernel.setFiles(files);
    const exists = (job: Job) => job === OUTLINE || files.has(job);
    this.store.setState(({ runs, stale, queued }) => ({
      runs: new Map([...runs].filter(([path]) => exists(path))),
      stale: new Set([...stale].filter(exists)),
      queued: new Set([...queued].filter(exists)),
    }));
    const { outline, stale } = this.store.getState();
    const isFirst = outline === null && !stale.has(OUTLINE);
    const cases = this.outdated.after(files, changed);
    this.enqueue(!isFirst && changed.every(isCasePath) ? cases : [OUTLINE, ...cases]);
  }

  setOpenCase(path: string | null): void {
    this.openCase = path;
    if (path !== null && this.store.getState().stale.has(path)) this.enqueue([path]);
  }

  run(path: string): void {
    this.runNow([path]);
  }

  runAll(): void {
    this.runNow(this.everyJob());
  }

  stop(): void {
    clearTimeout(this.timer);
    this.store.setState({ queued: new Set() });
    this.kernel.stop();
  }

  private everyJob(): Job[] {
    return [OUTLINE, ...casePaths(this.files)];
  }

  private runNow(jobs: Job[]): void {
    if (this.kernel.state.kind === "failed") this.kernel.restart();
    this.editedAt = Number.NEGATIVE_INFINITY;
    this.enqueue(jobs);
  }

  private enqueue(jobs: Job[]): void {
    this.store.setState(({ stale, queued }) => ({
      stale: new Set([...stale, ...jobs]),
      queued: new Set([...queued, ...jobs]),
    }));
    this.advance();
  }

  private advance(): void {
    clearTimeout(this.timer);
    const { queued, running } = this.store.getState();
    if (running !== null) {
      if (queued.has(running)) this.awaitOutdatedRun();
      return;
    }
    const order: (Job | null | undefined)[] = [this.openCase, OUTLINE, queued.values().next().value];
    const next = order.find((job) => job && queued.has(job));
    if (!next) return;
    const wait = this.editedAt + (next === this.openCase ? OPEN_CASE_DELAY : OTHER_JOBS_DELAY) - performance.now();
    if (wait > 0) this.timer = setTimeout(() => this.advance(), wait);
    else void this.perform(next);
  }

  private awaitOutdatedRun(): void {
    // Starting up and loading a package are slow for good reason, and would only have to be done again.
    const isComputing = () => this.kernel.state.kind === "busy" && this.kernel.state.loading === null;
    const wasComputing = isComputing();
    this.timer = setTimeout(() => (wasComputing && isComputing() ? this.kernel.stop() : this.advance()), PATIENCE);
  }

  private takeOutline(outline: Outline): void {
    const valuesOf = ({ settings }: Outline) => settings.map(({ value }) => value).join();
    const last = this.store.getState().outline;
    this.store.setState({ outline });
    // One file can move the whole project to another SDK or compute.
    if (last && valuesOf(last) !== valuesOf(outline)) this.enqueue(casePaths(this.files));
  }

  private async perform(job: Job): Promise<void> {
    const { store, files } = this;
    store.setState(({ queued }) => ({ running: job, queued: without(queued, job) }));
    try {
      if (job === OUTLINE) {
        this.takeOutline(await this.kernel.outline());
      } else {
        const run = await this.kernel.runCase(job);
        if (this.files.has(job)) store.setState(({ runs }) => ({ runs: new Map(runs).set(job, run) }));
      }
      if (files === this.files || !store.getState().queued.has(job)) {
        store.setState(({ stale, queued }) => ({ stale: without(stale, job), queued: without(queued, job) }));
      }
    } catch (error) {
      if (error instanceof KernelFailed) store.setState({ queued: new Set() });
      else if (!(error instanceof Stopped)) throw error;
    } finally {
      store.setState({ running: null });
      this.advance();
    }
  }
}

function without<T>(set: ReadonlySet<T>, item: T): Set<T> {
  const rest = new Set(set);
  rest.delete(item);
  return rest;
}
