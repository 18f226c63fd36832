import type { CellAt, Explanation } from "@/lib/explain/explanation";
import type { Capture } from "@/lib/export/captured";
import type { Export } from "@/lib/export/exported";
import type { Files } from "@/lib/files/files";
import type { LeakReport } from "@/lib/leaks/report";
import type { Mutant, Plan } from "@/lib/mutation/mutant";
import type { Suggestion } from "@/lib/suggest/suggestion";
import type { MovedEvent } from "../cases/explain";
import type { CaseRun, Outline, QueryAnswer, TestRun, ViewOutline } from "../results";
import type { Progress } from "../runtime";
import {
  crashedCapture,
  crashedExport,
  crashedLeaks,
  crashedOutline,
  crashedPlans,
  crashedQuery,
  crashedRun,
  crashedSuggestion,
  crashedTests,
} from "./crashes";
import { fileChanges } from "./file-changes";
import { type Call, type Download, RESULTS, validate, type WorkerMessage } from "./protocol";
import { BAD_MESSAGE, Sandbox } from "./sandbox";

export type KernelState =
  /** Each part of `progress` turns true when it is ready. `download` is null until the first bytes arrive. */
  | { kind: "starting"; progress: { database: boolean; python: boolean }; download: Download | null }
  | { kind: "ready" }
  /** `loading` names the package, such as pandas, that is being imported for the first time. */
  | { kind: "busy"; loading: string | null }
  | { kind: "failed"; message: string };

/** The call was ended by `stop`, `restart` or `dispose`. */
export class Stopped extends Error {
  override readonly name = "Stopped";
}

/** The kernel could not start. Every call fails this way until `restart`. */
export class KernelFailed extends Error {
  override readonly name = "KernelFailed";
}

/** How long an interrupted call has to end by itself. */
const GRACE_MILLISECONDS = 1000;

const STARTING: KernelState = { kind: "starting", progress: { database: false, python: false }, download: null };

interface Request {
  call: Call;
  /** The project as it was when the call was made. */
  files: Files;
  resolve(result: unknown): void;
  reject(error: Error): void;
  /** Resolves with a result that tells of the crash. */
  crash(reason: string): void;
}

/** The page's handle on the kernel. It starts at once, runs calls one after another, and comes back from a crash. */
export class KernelClient {
  private current: KernelState = STARTING;
  private sandbox = new Sandbox((message) => this.receive(message));
  private readonly listeners = new Set<(state: KernelState) => void>();
  private files: Files = new Map();
  private sentFiles: Files = new Map();
  private readonly requests: Request[] = [];
  /** What the worker is doing. After a stop, it is no longer among `requests`. */
  private running: Request | undefined;
  private deadline: ReturnType<typeof setTimeout> | undefined;

  /** The same object until it changes, as `useSyncExternalStore` needs. */
  get state(): KernelState {
    return this.current;
  }

  /** Returns the function that unsubscribes. */
  readonly subscribe = (listener: (state: KernelState) => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** The whole project, for the calls that follow. An array must not be changed once it has been passed. */
  setFiles(files: Files): void {
    this.files = new Map(files);
  }

  outline(): Promise<Outline> {
    return this.request({ method: "outline" }, crashedOutline);
  }

  runCase(path: string): Promise<CaseRun> {
    return this.request({ method: "runCase", path }, (reason) => crashedRun(path, reason));
  }

  explain(path: string, cells: CellAt[], moved?: MovedEvent): Promise<Explanation[]> {
    return this.request({ method: "explain", path, cells, moved }, () => []);
  }

  planMutation(views: string[] | null): Promise<Plan[]> {
    return this.request({ method: "planMutation", views }, (reason) => crashedPlans(views, reason));
  }

  /** A mistake that takes the kernel down has not gone unnoticed. */
  tryMutant(mutant: Mutant, cases: string[]): Promise<string | null> {
    return this.request({ method: "tryMutant", mutant, cases }, () => cases[0] ?? null);
  }

  suggest(view: string, toCatch?: Mutant): Promise<Suggestion> {
    return this.request({ method: "suggest", view, toCatch }, crashedSuggestion);
  }

  checkLeaks(path: string): Promise<LeakReport> {
    return this.request({ method: "checkLeaks", path }, (reason) => crashedLeaks(path, reason));
  }

  exportCases(): Promise<Export> {
    return this.request({ method: "exportCases" }, crashedExport);
  }

  captureCases(ids: string[]): Promise<Capture> {
    return this.request({ method: "captureCases", ids }, (reason) => crashedCapture(ids, reason));
  }

  columnsRead(view: ViewOutline, known: ViewOutline["inputs"]): Promise<ViewOutline["inputs"]> {
    return this.request({ method: "columnsRead", view, known }, () => view.inputs);
  }

  query(path: string, sql: string): Promise<QueryAnswer> {
    return this.request({ method: "query", path, sql }, crashedQuery);
  }

  /** With no ids, it only lists the tests. */
  runTests(ids: string[]): Promise<TestRun> {
    return this.request({ method: "runTests", ids }, (reason) => crashedTests(ids, reason));
  }

  /** Ends every call. Python is interrupted first, since that keeps it warm, and restarted if it does not yield. */
  stop(): void {
    this.rejectAll(new Stopped("The run was stopped."));
    if (!this.running) return;
    this.deadline ??= setTimeout(() => this.replaceSandbox(), GRACE_MILLISECONDS);
    this.sandbox.interrupt();
  }

  /** Starts afresh with the same files. This is how to try again after a failure. */
  restart(): void {
    this.rejectAll(new Stopped("The kernel was restarted."));
    this.replaceSandbox();
  }

  dispose(): void {
    const message = "The kernel was shut down.";
    this.listeners.clear();
    this.rejectAll(new Stopped(message));
    this.giveUp(message);
  }

  private request<Result>(call: Call, crashed: (reason: string) => Result): Promise<Result> {
    if (this.current.kind === "failed") return Promise.reject(new KernelFailed(this.current.message));
    return new Promise((resolve, reject) => {
      const crash = (reason: string) => resolve(crashed(reason));
      this.requests.push({ call, files: this.files, resolve: resolve as Request["resolve"], reject, crash });
      if (this.current.kind === "ready") this.advance();
    });
  }

  /** Gives the idle worker the first request. */
  private advance(): void {
    this.forgetRunning();
    const [request] = this.requests;
    if (request) {
      this.running = request;
      this.sandbox.call(request.call, fileChanges(this.sentFiles, request.files));
      this.sentFiles = request.files;
    }
    this.enter(request ? { kind: "busy", loading: null } : { kind: "ready" });
  }

  private receive(message: WorkerMessage): void {
    if (message.kind === "failed") this.recover(message.reason);
    else if (message.kind === "progress") this.note(message.progress);
    else if (message.kind === "download") this.count(message.download);
    else if (message.kind === "result") this.finish(message.result);
    else if (message.kind === "ready" && this.current.kind === "starting") this.advance();
    else if (message.kind === "interrupted" && this.deadline !== undefined) this.advance();
    else this.recover(BAD_MESSAGE);
  }

  private finish(result: unknown): void {
    const checked = this.running && validate<unknown>(RESULTS[this.running.call.method], result);
    if (!checked) {
      this.recover(BAD_MESSAGE);
      return;
    }
    if (this.requests[0] === this.running) this.requests.shift()?.resolve(checked.value);
    this.advance();
  }

  private count(download: Download): void {
    if (this.current.kind === "starting") this.enter({ ...this.current, download });
  }

  private note(progress: Progress): void {
    const state = this.current;
    if (progress.kind === "package") {
      if (state.kind === "busy") this.enter({ kind: "busy", loading: progress.name });
    } else if (state.kind === "starting") {
      this.enter({ ...state, progress: { ...state.progress, [progress.kind]: true } });
    }
  }

  /** A crash costs only the call that caused it. No user's code runs in start-up, so that would only fail again. */
  private recover(reason: string): void {
    if (this.current.kind === "starting") {
      this.giveUp(`The kernel could not start: ${reason}. Check the connection, and try again.`);
      return;
    }
    if (this.requests[0] === this.running) this.requests.shift()?.crash(reason);
    this.replaceSandbox();
  }

  private replaceSandbox(): void {
    this.forgetRunning();
    this.sandbox.terminate();
    this.sandbox = new Sandbox((message) => this.receive(message));
    this.sentFiles = new Map();
    this.enter(STARTING);
  }

  private giveUp(message: string): void {
    this.forgetRunning();
    this.sandbox.terminate();
    this.rejectAll(new KernelFailed(message));
    this.enter({ kind: "failed", message });
  }

  private forgetRunning(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.running = undefined;
    this.sandbox.calm();
  }

  private rejectAll(error: Error): void {
    for (const request of this.requests.splice(0)) request.reject(error);
  }

  private enter(state: KernelState): void {
    this.current = state;
    for (const listener of this.listeners) listener(state);
  }
}
