import type { Location } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import { Ambiguity, type Question } from "@/lib/table/files/questions";
import type { JOBS } from "./jobs";

type Jobs = typeof JOBS;

export interface JobCall {
  name: keyof Jobs;
  parameters: unknown[];
}

export type JobAnswer =
  | { kind: "done"; result: unknown }
  | { kind: "refused"; message: string; location?: Location; question?: Question }
  | { kind: "crashed"; reason: string };

/**
 * Does a job in a worker of its own, whose end stops the job and frees its memory. It rejects with a `UserError`, or
 * with the signal's reason.
 */
export function runJob<Name extends keyof Jobs>(
  name: Name,
  parameters: Parameters<Jobs[Name]>,
  signal?: AbortSignal,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  const worker = new Worker(new URL("./jobs.worker.ts", import.meta.url));
  return new Promise<JobAnswer>((resolve, reject) => {
    signal?.addEventListener("abort", () => reject(signal.reason));
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => resolve({ kind: "crashed", reason: message ?? "its code could not be loaded" });
    worker.postMessage({ name, parameters } satisfies JobCall);
  })
    .finally(() => worker.terminate())
    .then((answer) => resultOf(answer) as Awaited<ReturnType<Jobs[Name]>>);
}

function resultOf(answer: JobAnswer): unknown {
  if (answer.kind === "done") return answer.result;
  if (answer.kind === "crashed") throw new UserError(`The work on the table failed: ${answer.reason}. Try again.`);
  const { message, location, question } = answer;
  throw question && location ? new Ambiguity(question, location) : new UserError(message, { location });
}
