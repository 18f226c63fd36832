import { createStore } from "zustand/vanilla";
import { type DataFileEdit, type DataRequest, type DataRows, StillReading } from "@/lib/case/edit/case-file";
import type { Files } from "@/lib/files/files";
import type { UserError } from "@/lib/problem/user-error";
import { mention } from "@/lib/table/text";
import { runJob } from "../case/jobs/run-job";

/** What each data file holds, for each way in which it has been asked for. */
const readings = new WeakMap<Uint8Array, Map<string, DataRows | UserError>>();

/** Counts the readings that have ended, for whatever waits for one. */
export const endedReadings = createStore(() => 0);

/** A file that is new here is read in a worker, and is a `StillReading` until then. */
export function dataRowsIn(files: Files, request: DataRequest): DataRows | UserError | undefined {
  const bytes = files.get(request.path);
  if (!bytes) return undefined;
  const known = readings.get(bytes)?.get(keyOf(request));
  if (known) return known;

  const end = (outcome: DataRows | UserError) => {
    keep(bytes, request, outcome);
    endedReadings.setState((count) => count + 1);
  };
  runJob("read", [request, bytes]).then(end, end);
  return keep(bytes, request, new StillReading(`${mention(request.path)} is still being read. Try again in a moment.`));
}

/** So that a file is not read again after each edit. */
export function rememberRows({ bytes, request, rows }: DataFileEdit): void {
  keep(bytes, request, rows);
}

function keep(bytes: Uint8Array, request: DataRequest, outcome: DataRows | UserError) {
  readings.set(bytes, (readings.get(bytes) ?? new Map()).set(keyOf(request), outcome));
  return outcome;
}

function keyOf({ path, declared, answers }: DataRequest): string {
  return JSON.stringify([path, declared, answers]);
}
