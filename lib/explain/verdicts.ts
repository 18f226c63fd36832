import { effectiveTime, INSTANTS, periodEnd, type Span, type Timing } from "@/lib/engine/time-rules";
import type { Duration, Instant } from "@/lib/model/time";
import { type ExplainedRow, FATES, type Fate } from "./explanation";
import type { FollowedRow } from "./follow-rows";
import { spanInWords, timeInWords } from "./words";

// Why a row is, or is not, part of a value. Every time in here comes from the engine's own rules.

export interface Verdict extends Pick<ExplainedRow, "fate" | "why"> {
  life?: ExplainedRow["life"];
}

export type Judge = (stamp: Instant) => Verdict;

export function verdict(fate: Fate, detail?: string): Verdict {
  return { fate, why: detail === undefined ? FATES[fate] : `${FATES[fate]}: ${detail}` };
}

export function judgeByWindows(
  spans: Span<Instant>[],
  event: Instant | null,
  timing: Timing,
  tile: Duration | null,
): Judge {
  return (stamp) => {
    if (spans.some(({ from, to }) => from <= stamp && stamp < to)) return verdict("used");
    if (spans.every(({ from }) => stamp < from)) return verdict("tooOld");
    return (event !== null && notYetReadable(stamp, event, timing, tile)) || verdict("offset");
  };
}

export interface AttributeRules {
  timing: Timing;
  start: Instant | null;
  expiryOf(stamp: Instant): Instant | null;
}

/** Every row that is in effect is `used`. The caller picks the latest. */
export function judgeByLife(event: Instant, { timing, start, expiryOf }: AttributeRules): Judge {
  return (stamp) => {
    if (start !== null && stamp < start)
      return verdict("beforeStart", `the view starts on ${timeInWords(start, event)}`);
    const life = { from: effectiveTime(INSTANTS, stamp, timing), to: expiryOf(stamp) };
    const early = notYetReadable(stamp, event, timing, null);
    if (early || life.to === null || event < life.to) return { ...(early ?? verdict("used")), life };
    const detail =
      life.to > life.from ? `its ttl ended on ${timeInWords(life.to, event)}` : "its ttl ended before its job ran";
    return { ...verdict("expired", detail), life };
  };
}

function notYetReadable(stamp: Instant, event: Instant, timing: Timing, tile: Duration | null): Verdict | undefined {
  if (stamp > event) return verdict("future");
  const readable = effectiveTime(INSTANTS, stamp, timing);
  if (readable <= event) return undefined;
  const detail = `it counts from ${timeInWords(readable, event)}`;
  return verdict(tile !== null && periodEnd(INSTANTS, stamp, tile) > event ? "tileOpen" : "jobPending", detail);
}

/**
 * A job reads only the range that its events need, so most rows that are too old never get as far as a window. For
 * those, the time rule says more than the filter that it caused, and comes first.
 */
export function judgeRow({ time, end }: FollowedRow, judge: Judge, near: Instant): Verdict {
  if (end.kind === "reshaped") return verdict("reshaped");
  if (end.kind === "dropped") {
    return end.isCertain
      ? verdict("dropped")
      : { fate: "dropped", why: `${FATES.dropped}, or merged into another row` };
  }
  if (time === null) return verdict("noTime");
  const byTime = judge(time);
  if (end.kind === "returned") return byTime;
  const span = spanInWords({ from: end.range.start, to: end.range.end }, near);
  const cut = verdict(end.kind, end.kind === "filtered" ? `it keeps ${span}` : `the job is ${span}`);
  return byTime.fate === "used" ? cut : { ...byTime, why: `${byTime.why}; ${cut.why}` };
}
