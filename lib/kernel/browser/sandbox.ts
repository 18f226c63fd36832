import { type Call, type PageMessage, RELAY_PATH, type WorkerMessage, workerMessageSchema } from "./protocol";

const SIGINT = 2;

export const BAD_MESSAGE = "The kernel sent a message that it should not have. Restart it.";

/** One life of the sandboxed worker. Whatever goes wrong with it arrives as a `failed` message. */
export class Sandbox {
  private readonly worker = new Worker(RELAY_PATH);
  /** Browsers share memory only on HTTPS or localhost. Elsewhere, Stop always restarts the worker. */
  private readonly signal = crossOriginIsolated ? new Uint8Array(new SharedArrayBuffer(1)) : undefined;
  private readonly listening = new AbortController();

  constructor(receive: (message: WorkerMessage) => void) {
    const fail = (message: string) => receive({ kind: "failed", message });
    const onMessage = ({ data }: MessageEvent) => {
      const message = workerMessageSchema.safeParse(data);
      if (message.success) receive(message.data);
      else fail(BAD_MESSAGE);
    };
    const onError = () => fail("The kernel could not be downloaded. Check the connection, and try again.");
    const { signal } = this.listening;
    this.worker.addEventListener("message", onMessage, { signal });
    this.worker.addEventListener("messageerror", () => fail(BAD_MESSAGE), { signal });
    this.worker.addEventListener("error", onError, { signal });
    this.post({ kind: "start", interrupt: this.signal });
  }

  call(call: Call): void {
    // An interrupt that came too late for the last call must not hit this one.
    this.signal?.fill(0);
    this.post({ kind: "call", ...call });
  }

  /** Raises KeyboardInterrupt in Python, if it can. */
  interrupt(): void {
    this.signal?.fill(SIGINT);
  }

  terminate(): void {
    this.listening.abort();
    this.worker.terminate();
  }

  private post(message: PageMessage): void {
    this.worker.postMessage(message);
  }
}
