import { UserError } from "@/lib/problem/user-error";
import type { Inquiry } from "./inquiry";
import type { Timeline } from "./timeline";

/** A backfill runs a view once for a long range, and its schedule then runs it for each period. The two must agree. */
export function checkPeriods(inquiry: Inquiry, timeline: Timeline): void {
  const { views } = inquiry.anatomy;
  const backfilled = views.filter(({ isByPeriod }) => !isByPeriod).map(({ name }) => name);
  if (backfilled.length === 0) return;
  // Beside an incremental view, `by_period` leaves the others as they are.
  if (backfilled.length < views.length) {
    inquiry.gaps.add(`Only a case of its own can run ${backfilled.join(" or ")} period by period.`);
    return;
  }
  const varied = timeline.vary(null, (spec) => ({ ...spec, byPeriod: true }));
  if (varied instanceof UserError) {
    inquiry.failed("period by period", varied);
    return;
  }
  inquiry.flag("periods", varied.changes, {
    setting: timeline.settingOf(varied.frame, varied.changes),
    cause: "when each period has a job of its own",
    remedy:
      "A row's value must not depend on how long the job is. Use an Aggregate, or set incremental_backfills=True " +
      "and read all the rows that one period needs.",
  });
}
