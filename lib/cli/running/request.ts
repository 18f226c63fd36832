import type { Case, Method } from "@/lib/case/case";
import { UserError } from "@/lib/problem/user-error";
import { parseTimestamp } from "@/lib/table/time-text";
import { explaining, split } from "./option-values";

export interface Request {
  events?: string;
  start?: string;
  end?: string;
  method?: Method;
  secret?: string[];
}

export type Settings = Pick<Case, "method" | "range" | "context">;

/** As in a case, the method is `events` if there are events, and otherwise `transformation`. */
export function readRequest({ events, start, end, method: given, secret = [] }: Request): Settings {
  const method = given ?? (events === undefined ? "transformation" : "events");
  if ((method === "events") !== (events !== undefined)) {
    throw new UserError(`The method ${method} ${events ? "takes no --events. Remove one" : "needs --events. Add it"}.`);
  }
  const secrets = Object.fromEntries(secret.map((pair) => split(pair, "--secret", "limit=250")));
  const context = { secrets, resources: "{}", requestTimestamp: null };
  if (start === undefined && end === undefined) return { method, context, range: null };
  if (start === undefined || end === undefined)
    throw new UserError("A range needs both --start and --end. Add the other.");
  const range = {
    start: explaining("--start", () => parseTimestamp(start)),
    end: explaining("--end", () => parseTimestamp(end)),
  };
  if (range.start < range.end) return { method, context, range };
  throw new UserError("--end is not after --start. Make it later: the range leaves its end out.");
}
