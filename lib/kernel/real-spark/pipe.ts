import { once } from "node:events";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";

export interface PipeData {
  program: string;
  words: string[];
  env: NodeJS.ProcessEnv;
  port: MessagePort;
  /** Counts the lines that have come. */
  arrivals: Int32Array;
}

/** Lines to and from a child process. It blocks, since the engine and Python call each other synchronously. */
export class Pipe {
  private hasEnded = false;

  private constructor(
    private readonly port: MessagePort,
    private readonly arrivals: Int32Array,
  ) {}

  /** The child's input ends when this process does, which is its sign to end too. */
  static async open(command: Pick<PipeData, "program" | "words" | "env">): Promise<Pipe> {
    const { port1, port2 } = new MessageChannel();
    const workerData: PipeData = { ...command, port: port2, arrivals: new Int32Array(new SharedArrayBuffer(4)) };
    const worker = new Worker(new URL("pipe-worker.js", import.meta.url), { workerData, transferList: [port2] });
    await once(worker, "online");
    worker.unref();
    return new Pipe(port1, workerData.arrivals);
  }

  send(line: string): void {
    this.port.postMessage(line);
  }

  /** `null` once the child has ended. */
  receive(): string | null {
    while (!this.hasEnded) {
      const seen = Atomics.load(this.arrivals, 0);
      const received = receiveMessageOnPort(this.port);
      if (!received) Atomics.wait(this.arrivals, 0, seen);
      else if (received.message === null) this.hasEnded = true;
      else return received.message;
    }
    return null;
  }
}
