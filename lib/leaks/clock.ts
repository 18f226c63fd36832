import { DAY, HOUR, type Instant, MINUTE, SECOND } from "@/lib/model/time";
import { UserError } from "@/lib/problem/user-error";
import { printTimestamp } from "@/lib/table/time-text";
import type { Inquiry } from "./inquiry";
import { ascending, instantsOf, isTime } from "./stamps";

/** It moves every part of a time: the year, the month, the weekday, the hour and so on. */
const LEAP = 400n * DAY + 13n * HOUR + 17n * MINUTE + 19n * SECOND;

/** A backfill runs long after its rows' time, and must give what a job would have given then. */
export function checkClock(inquiry: Inquiry): void {
  const { spec } = inquiry;
  const now = spec.now as Instant;
  const tables = [...spec.inputs.values(), spec.events].flatMap((each) => each?.table ?? []);
  const times = ascending(tables.flatMap(({ columns }) => columns.filter(isTime).flatMap(instantsOf)));
  // A filter such as "the last 30 days" keeps no old row at any later time, so the clock also goes back to the rows.
  for (const other of [...times.slice(-1), now + LEAP]) {
    const changes = inquiry.changesIn({ ...spec, now: other });
    if (changes instanceof UserError) inquiry.failed("at another time", changes);
    else {
      inquiry.flag("clock", changes, {
        cause: `when the clock says ${printTimestamp(other)}, and not ${printTimestamp(now)}`,
        remedy:
          spec.method === "function"
            ? "Pass the time as an argument."
            : "Take the time from the row, context.end_time or context.request_timestamp.",
      });
    }
  }
}
