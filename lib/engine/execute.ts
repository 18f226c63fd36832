import type { Request, RequestFor } from "@/lib/model/request";
import { UserError } from "@/lib/problem/user-error";
import { column, columnsOf, from, select } from "@/lib/sql/build";
import type { Relation } from "@/lib/sql/database";
import { TIMESTAMP } from "@/lib/table/data-type";
import { printTimestamp } from "@/lib/table/time-text";
import { featuresForEvents } from "./features-for-events";
import { featuresInRange } from "./features-in-range";
import { sourceRows } from "./filter-source";
import type { Run } from "./run";
import { SQL } from "./sql-clock";
import { tiles, windowsAtTileEnds } from "./tiles";
import { effectiveTime } from "./time-rules";
import { timingOf } from "./timing";
import { viewRows } from "./view-rows";

/** A run that has ended, while its tables still exist. It has no result if it failed. */
export interface EndedRun {
  run: Run;
  request: Request;
  result: Relation | undefined;
}

/** Answers a request. The result is the last of the run's steps. */
export function execute(run: Run, request: Request): Relation {
  if (request.method === "events") return featuresForEvents(run, request);
  if (request.method === "source") return sourceRows(run, request);
  checkRange(request);
  switch (request.method) {
    case "rows":
      return transformedRows(run, request);
    case "periods":
      return featuresInRange(run, request);
    case "tiles":
      return tiles(run, request);
    case "tileEnds":
      return windowsAtTileEnds(run, request);
  }
}

function checkRange({ view, range }: Exclude<Request, { method: "events" | "source" }>): void {
  const details = { key: "end" };
  const end = printTimestamp(range.end);
  if (range.end <= range.start) {
    throw new UserError(`The range from ${printTimestamp(range.start)} to ${end} is empty. End it later.`, { details });
  }
  if (view.start !== null && range.end <= view.start) {
    const start = printTimestamp(view.start);
    throw new UserError(`The range ends at ${end}, but ${view.name} starts at ${start}. End it later.`, { details });
  }
}

function transformedRows(run: Run, { view, range, entities, effectiveColumn }: RequestFor<"rows">): Relation {
  const rows = viewRows(run, view, range, { asReturned: true, servedOnly: effectiveColumn !== null, entities });
  if (effectiveColumn === null) return rows.relation;
  const table = from(rows.relation, "rows");
  const value = effectiveTime(SQL, column(table, rows.time).value, timingOf(view, run.rules));
  const columns = [...columnsOf(table), { name: effectiveColumn, type: TIMESTAMP, value }];
  return run.step("Effective times", select({ columns, from: table }));
}
