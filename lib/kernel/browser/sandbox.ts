import type { FileChange } from "../project/folder";
import { type Call, type PageMessage, RELAY_PATH, validate, type WorkerMessage, workerMessageSchema } from "./protocol";

const SIGINT = 2;
const INTERRUPT_EVERY_MILLISECONDS = 20;

export const BAD_MESSAGE = "it sent a message that it should not have";

/** One life of the sandboxed worker. Whatever goes wrong with it arrives as a `failed` message. */
export class Sandbox {
  private readonly worker = new Worker(RELAY_PATH);
  /** Browsers share memory only on HTTPS or localhost. Elsewhere, Stop always restarts the worker. */
  private readonly signal = crossOriginIsolated ? new Uint8Array(new SharedArrayBuffer(1)) : undefined;
  private readonly listening = new AbortController();
  private interrupting: ReturnType<typeof setInterval> | undefined;

  constructor(receive: (message: WorkerMessage) => void) {
    const fail = (reason: string) => receive({ kind: "failed", reason });
    const onMessage = ({ data }: MessageEvent) => {
      const message = validate(workerMessageSchema, data);
      if (message) receive(message.value);
      else fail(BAD_MESSAGE);
    };
    const onError = (event: Event) => {
      event.preventDefault();
      fail(event instanceof ErrorEvent ? event.message : "it could not be downloaded");
    };
    const { signal } = this.listening;
    this.worker.addEventListener("message", onMessage, { signal });
    this.worker.addEventListener("messageerror", () => fail(BAD_MESSAGE), { signal });
    this.worker.addEventListener("error", onError, { signal });
    this.post({ kind: "start", interrupt: this.signal });
  }

  call(call: Call, changes: FileChange[]): void {
    this.post({ kind: "call", call, changes });
  }

  /** Raises KeyboardInterrupt until `calm`. Once is not enough: Python ignores it wherever it would do harm. */
  interrupt(): void {
    this.interrupting ??= setInterval(() => this.signal?.fill(SIGINT), INTERRUPT_EVERY_MILLISECONDS);
  }

  /** An interrupt that came too late for one call must not hit the next. */
  calm(): void {
    clearInterval(this.interrupting);
    this.interrupting = undefined;
    this.signal?.fill(0);
  }

  terminate(): void {
    this.calm();
    this.listening.abort();
    this.worker.terminate();
  }

  private post(message: PageMessage): void {
    this.worker.postMessage(message);
  }
}
