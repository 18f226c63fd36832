import type { Case, Method } from "@/lib/case/case";
import { attempt, UserError } from "@/lib/problem/user-error";
import { parseTimestamp } from "@/lib/table/time-text";

export interface Request {
  events?: string;
  start?: string;
  end?: string;
  method?: Method;
}

/** As in a case, the method is `events` if there are events, and otherwise `transformation`. */
export function readRequest({ events, start, end, method: given }: Request): Pick<Case, "method" | "range"> {
  const method = given ?? (events === undefined ? "transformation" : "events");
  if ((method === "events") !== (events !== undefined)) {
    throw new UserError(`The method ${method} ${events ? "takes no --events. Remove one" : "needs --events. Add it"}.`);
  }
  if (start === undefined && end === undefined) return { method, range: null };
  if (start === undefined || end === undefined)
    throw new UserError("A range needs both --start and --end. Add the other.");
  const range = { start: readTime("--start", start), end: readTime("--end", end) };
  if (range.start < range.end) return { method, range };
  throw new UserError("--end is not after --start. Make it later: the range leaves its end out.");
}

function readTime(flag: string, text: string): bigint {
  const time = attempt(() => parseTimestamp(text));
  if (time instanceof UserError) throw new UserError(`${flag}: ${time.message}`);
  return time;
}
