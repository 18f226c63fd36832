import { UserError } from "@/lib/problem/user-error";
import { Ambiguity } from "@/lib/table/files/questions";
import { JOBS } from "./jobs";
import type { JobAnswer, JobCall } from "./run-job";

async function answer({ name, parameters }: JobCall): Promise<JobAnswer> {
  try {
    return { kind: "done", result: await Reflect.apply(JOBS[name], JOBS, parameters) };
  } catch (error) {
    if (!(error instanceof UserError)) return { kind: "crashed", reason: String(error) };
    const question = error instanceof Ambiguity ? error.question : undefined;
    return { kind: "refused", message: error.message, location: error.location, question };
  }
}

addEventListener("message", async ({ data }: MessageEvent<JobCall>) => postMessage(await answer(data)));
