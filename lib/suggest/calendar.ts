import { firstAnchorWith, INSTANTS, periodEnd, type Timing } from "@/lib/engine/time-rules";
import { timingOf } from "@/lib/engine/timing";
import { DAY, type Instant } from "@/lib/model/time";
import type { StoredView } from "@/lib/model/view";
import { attempt } from "@/lib/problem/user-error";
import { parseTimestamp } from "@/lib/table/time-text";
import type { Layout } from "./layout";

/** For a view that has no start time. */
export const USUAL_START = parseTimestamp("2024-03-01T00:00:00Z");

/** When things happen for a stored view. */
export interface Calendar {
  view: StoredView;
  timing: Timing;
  /** The first boundary after the view's start. Rows stay near it, since a view may run once for each period since. */
  first: Instant;
  /** The end of the tile or the job that holds this time, or the next midnight for a view that has neither. */
  boundaryAfter(time: Instant): Instant;
}

/** `null` for a realtime view. */
export function calendarOf({ definition: { model: view, rules }, comparisons }: Layout): Calendar | null {
  if (view.kind === "realtime") return null;
  const timing = timingOf(view, rules);
  const isStepped = timing.kind === "batch" || timing.kind === "tiled";
  const boundaryAfter = (time: Instant): Instant =>
    isStepped ? firstAnchorWith(INSTANTS, time, timing) : periodEnd(INSTANTS, time, DAY);
  const starts = [
    view.start,
    view.features.kind === "aggregates" ? view.features.lifetimeStart : null,
    ...comparisons.map(({ isFilter, isText, operator, value }) =>
      isFilter && isText && operator.startsWith(">") ? attempt(() => parseTimestamp(value)) : null,
    ),
  ].filter((start) => typeof start === "bigint");
  return { view, timing, boundaryAfter, first: boundaryAfter(starts.reduce(INSTANTS.later, starts[0] ?? USUAL_START)) };
}
