import type { CaseRun, Outline } from "../results";
import type { Progress } from "../runtime";
import { type Files, fileChanges } from "./file-changes";
import { type Call, RESULTS, type Result, type WorkerMessage } from "./protocol";
import { BAD_MESSAGE, Sandbox } from "./sandbox";

export type KernelState =
  /** Each part of `progress` turns true when it is ready. */
  | { kind: "starting"; progress: { database: boolean; python: boolean } }
  | { kind: "ready" }
  /** `loading` names the package, such as pandas, that this call is the first to import. */
  | { kind: "busy"; loading: string | null }
  | { kind: "failed"; message: string };

/** The call was ended by `stop`, `restart` or `dispose`. */
export class Stopped extends Error {
  override readonly name = "Stopped";
}

/** The kernel crashed or could not start. Every call fails this way until `restart`. */
export class KernelFailed extends Error {
  override readonly name = "KernelFailed";
}

/** How long an interrupted call has to end by itself. */
const GRACE_MILLISECONDS = 1000;

const STARTING: KernelState = { kind: "starting", progress: { database: false, python: false } };

interface Request {
  call: Call;
  /** The project as it was when the call was made. */
  files: Files;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** The page's handle on the kernel. It starts at once, and runs calls one after another. */
export class KernelClient {
  private current: KernelState = STARTING;
  private sandbox = new Sandbox((message) => this.receive(message));
  private readonly listeners = new Set<(state: KernelState) => void>();
  private files: Files = new Map();
  private sentFiles: Files = new Map();
  private readonly requests: Request[] = [];
  /** What the worker is doing. After a stop it belongs to no request. */
  private running: Call | undefined;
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
    return this.request({ method: "outline", args: [] });
  }

  runCase(path: string): Promise<CaseRun> {
    return this.request({ method: "runCase", args: [path] });
  }

  /** Ends every call. Python is interrupted first, since that keeps it warm, and restarted if it does not yield. */
  stop(): void {
    this.rejectAll(new Stopped("The run was stopped."));
    if (this.current.kind !== "busy" || this.deadline !== undefined) return;
    this.deadline = setTimeout(() => this.replaceSandbox(), GRACE_MILLISECONDS);
    // Half of a write or of a package's import would spoil later runs.
    if (this.running?.method !== "writeFiles" && this.current.loading === null) this.sandbox.interrupt();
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
    this.fail(message);
  }

  private request<Made extends Call>(call: Made): Promise<Result<Made["method"]>> {
    if (this.current.kind === "failed") return Promise.reject(new KernelFailed(this.current.message));
    return new Promise((resolve, reject) => {
      this.requests.push({ call, files: this.files, resolve: resolve as Request["resolve"], reject });
      if (this.current.kind === "ready") this.advance();
    });
  }

  /** Gives the idle worker its next job: the files that the first request needs, and then its call. */
  private advance(): void {
    this.forgetRunning();
    const [next] = this.requests;
    if (next) {
      const changes = fileChanges(this.sentFiles, next.files);
      this.sentFiles = next.files;
      this.running = changes.length ? { method: "writeFiles", args: [changes] } : next.call;
      this.sandbox.call(this.running);
    }
    this.enter(next ? { kind: "busy", loading: null } : { kind: "ready" });
  }

  private receive(message: WorkerMessage): void {
    if (message.kind === "failed") this.fail(message.message);
    else if (message.kind === "progress") this.note(message.progress);
    else if (message.kind === "ready" && this.current.kind === "starting") this.advance();
    else if (message.kind === "interrupted" && this.deadline !== undefined) this.advance();
    else if (message.kind === "result" && this.running) this.finish(this.running, message.result);
    else this.fail(BAD_MESSAGE);
  }

  private finish(call: Call, result: unknown): void {
    const checked = RESULTS[call.method].safeParse(result);
    if (!checked.success) {
      this.fail(BAD_MESSAGE);
      return;
    }
    if (this.requests[0]?.call === call) this.requests.shift()?.resolve(checked.data);
    this.advance();
  }

  private note(progress: Progress): void {
    const state = this.current;
    if (progress.kind === "package") {
      if (state.kind === "busy") this.enter({ kind: "busy", loading: progress.name });
    } else if (state.kind === "starting") {
      this.enter({ kind: "starting", progress: { ...state.progress, [progress.kind]: true } });
    }
  }

  private replaceSandbox(): void {
    this.forgetRunning();
    this.sandbox.terminate();
    this.sandbox = new Sandbox((message) => this.receive(message));
    this.sentFiles = new Map();
    this.enter(STARTING);
  }

  private fail(message: string): void {
    this.forgetRunning();
    this.sandbox.terminate();
    this.rejectAll(new KernelFailed(message));
    this.enter({ kind: "failed", message });
  }

  private forgetRunning(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.running = undefined;
  }

  private rejectAll(error: Error): void {
    for (const request of this.requests.splice(0)) request.reject(error);
  }

  private enter(state: KernelState): void {
    this.current = state;
    for (const listener of this.listeners) listener(state);
  }
}
