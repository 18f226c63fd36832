import { EventEmitter, once } from "node:events";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { InvalidArgumentError, Option } from "commander";
import type { Kernel } from "@/lib/kernel/kernel";
import type { CaseRun } from "@/lib/kernel/results";
import type { ProjectOptions } from "../project";
import { reasonsFor } from "./reasons";

export interface Judged {
  run: CaseRun;
  reasons: string[];
}

export interface WorkerData {
  root: string;
  options: ProjectOptions;
  paths: readonly string[];
  /** Shared by all threads: how many of the paths have been taken. */
  taken: Int32Array;
}

/** A worker must start a kernel and load the project, which takes as long as about this many cases. */
const CASES_WORTH_A_WORKER = 100;
/** Each kernel takes some hundreds of megabytes. */
const MOST_JOBS_BY_DEFAULT = 8;

export function jobsOption(): Option {
  return new Option("--jobs <N>", "the most threads that run cases")
    .default(Math.min(availableParallelism(), MOST_JOBS_BY_DEFAULT), "the number of cores, up to 8")
    .argParser((text) => {
      if (!/^[1-9]\d?$/.test(text)) throw new InvalidArgumentError("Give a whole number from 1 to 99.");
      return Number(text);
    });
}

/** Takes the next case that no thread has yet, until there is none. */
export function* judgeRemaining(kernel: Kernel, { paths, taken }: WorkerData): Generator<[number, Judged]> {
  for (let index = Atomics.add(taken, 0, 1); index < paths.length; index = Atomics.add(taken, 0, 1)) {
    const run = kernel.runCase(paths[index] as string);
    yield [index, { run, reasons: reasonsFor(kernel, run) }];
  }
}

/** Runs the cases on this kernel and on up to `jobs - 1` others, and reports them in their order. */
export async function judgeAll(
  kernel: Kernel,
  work: Omit<WorkerData, "taken">,
  jobs: number,
  report: (judged: Judged) => void,
): Promise<void> {
  const workerData: WorkerData = { ...work, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const waiting = new Map<number, Judged>();
  const news = new EventEmitter();
  const count = Math.min(jobs - 1, Math.floor(work.paths.length / CASES_WORTH_A_WORKER));
  let fault: unknown;
  const workers = Array.from({ length: count }, () =>
    new Worker(new URL("case-worker.js", import.meta.url), { workerData })
      .on("message", ([index, judged]: [number, Judged]) => {
        waiting.set(index, judged);
        news.emit("news");
      })
      .on("error", (error) => {
        fault = error;
        news.emit("news");
      }),
  );

  const own = judgeRemaining(kernel, workerData);
  try {
    for (let index = 0; index < work.paths.length; index++) {
      while (!waiting.has(index)) {
        if (fault) throw fault;
        const { done, value } = own.next();
        if (!done) waiting.set(...value);
        await (done ? once(news, "news") : setImmediate());
      }
      report(waiting.get(index) as Judged);
      waiting.delete(index);
    }
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
