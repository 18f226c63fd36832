import type { Rules } from "@/lib/model/rules";
import { type Duration, type Instant, MICROSECOND, type TimeRange } from "@/lib/model/time";
import type { StoredView } from "@/lib/model/view";
import { UserError } from "@/lib/problem/user-error";
import { anchorOf, INSTANTS, periodEnd, spansOf, type Timing } from "./time-rules";

export function timingOf(view: StoredView, rules: Rules): Timing {
  const { features, schedule } = view;
  if (view.kind === "batch") {
    if (schedule === null) throw new UserError(`${view.name} has no schedule, so its rows never take effect. Set one.`);
    // One job reads all the sources, so it waits for the slowest.
    const delay = view.inputs.reduce((longest, { source }) => INSTANTS.later(longest, source.dataDelay), 0n);
    return { kind: "batch", schedule, delay };
  }
  if (features.kind === "attributes") return { kind: "continuous" };
  if (features.interval !== null) return { kind: "tiled", interval: features.interval };
  return { kind: features.compacted && rules.sawtooth ? "sawtooth" : "continuous" };
}

/** What a view's jobs are aligned to. */
export function grainOf({ kind, features, schedule }: StoredView): Duration {
  if (features.kind === "attributes") return schedule ?? MICROSECOND;
  return features.interval ?? (kind === "batch" ? schedule : null) ?? MICROSECOND;
}

/** The one range that the transformation runs over, to serve every event from the first to the last. */
export function jobRange(view: StoredView, timing: Timing, first: Instant, last: Instant): TimeRange {
  const grain = grainOf(view);
  const oldest = oldestStamp(view, timing, anchorOf(INSTANTS, first, timing));
  return { start: INSTANTS.floor(oldest, grain), end: periodEnd(INSTANTS, last, grain) };
}

function oldestStamp({ features, start }: StoredView, timing: Timing, anchor: Instant): Instant {
  if (features.kind === "attributes") {
    if (features.ttl === null) return start ?? 0n;
    return start === null ? anchor - features.ttl : INSTANTS.later(anchor - features.ttl, start);
  }
  // A continuous window leaves out its old edge, but its job starts there all the same.
  const edge = timing.kind === "continuous" ? MICROSECOND : 0n;
  return features.aggregates
    .flatMap(({ window }) => spansOf(INSTANTS, anchor - edge, window, timing, features.lifetimeStart))
    .reduce((oldest, { from }) => (from < oldest ? from : oldest), anchor);
}
