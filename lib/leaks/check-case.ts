import type { Case } from "@/lib/case/case";
import type { Instant } from "@/lib/model/time";
import { UserError } from "@/lib/problem/user-error";
import { checkClock } from "./clock";
import { checkFuture } from "./future";
import type { Inquiry } from "./inquiry";
import { checkOrder } from "./order";
import { checkPeriods } from "./periods";
import type { Check } from "./report";
import { checkRequests } from "./requests";
import { Timeline } from "./timeline";

/** The case as every check starts from it: with its clock frozen, and run as Tecton would backfill it. */
export function steadied(spec: Case, now: Instant): Case {
  const context = spec.context ?? { secrets: {}, resources: "{}", requestTimestamp: null };
  const frozen = spec.now ?? now;
  // A request is made at the present time unless the case says otherwise, and may well read that.
  const requestTimestamp = context.requestTimestamp ?? frozen;
  return { ...spec, now: frozen, byPeriod: false, context: { ...context, requestTimestamp } };
}

export function runChecks(inquiry: Inquiry, skipped: readonly Check[]): void {
  const isWanted = (check: Check) => !skipped.includes(check);
  if (!isRepeatable(inquiry, isWanted("chance"))) return;

  if (inquiry.anatomy.views.length > 0 && (isWanted("future") || isWanted("periods"))) {
    const timeline = Timeline.of(inquiry);
    if (!timeline) inquiry.gaps.add("The view serves no row here, so there was no event to check. Add rows.");
    if (timeline && isWanted("future")) checkFuture(inquiry, timeline);
    if (timeline && isWanted("periods")) checkPeriods(inquiry, timeline);
  }
  if (isWanted("requests")) checkRequests(inquiry);
  if (isWanted("order")) checkOrder(inquiry);
  if (isWanted("clock")) checkClock(inquiry);
}

/** Output that changes by itself would fail every check. */
function isRepeatable(inquiry: Inquiry, flags: boolean): boolean {
  const changes = inquiry.changesIn(inquiry.spec);
  if (changes instanceof UserError) inquiry.failed("a second time", changes);
  else if (changes.length === 0) return true;
  else {
    const remedy = "Derive the value from the row, for instance from a hash of its key.";
    if (flags) inquiry.flag("chance", changes, { cause: "when the same case is run again", remedy });
    inquiry.gaps.add("Nothing else was checked, since no two runs agree.");
  }
  return false;
}
