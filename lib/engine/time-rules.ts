import type { Window } from "@/lib/model/aggregate";
import { DAY, type Duration, HOUR, type Instant, MICROSECOND } from "@/lib/model/time";

// All of the engine's time arithmetic. Each rule is written once, over a `Clock`, and serves both instants and SQL.

export interface Clock<T> {
  at(instant: Instant): T;
  shift(time: T, by: Duration): T;
  /** Down to a multiple of the period, counted from 1970. So weeks start on Thursdays. */
  floor(time: T, period: Duration): T;
  later(a: T, b: T): T;
}

export const INSTANTS: Clock<Instant> = {
  at: (instant) => instant,
  shift: (time, by) => time + by,
  floor: (time, period) => time - (((time % period) + period) % period),
  later: (a, b) => (a > b ? a : b),
};

/** When a view's values move on. */
export type Timing =
  | { kind: "batch"; schedule: Duration; delay: Duration }
  | { kind: "tiled"; interval: Duration }
  | { kind: "continuous" }
  /** Up to the instant at the new edge of a window, and in hops at the old one. */
  | { kind: "sawtooth" };

/** Includes `from` and not `to`. */
export interface Span<T> {
  from: T;
  to: T;
}

export function periodEnd<T>(clock: Clock<T>, time: T, period: Duration): T {
  return clock.shift(clock.floor(time, period), period);
}

/** A batch row is readable once its job has run: at the end of its period, plus the sources' delay. */
export function effectiveTime<T>(clock: Clock<T>, stamp: T, timing: Timing): T {
  return servedFrom(clock, firstAnchorWith(clock, stamp, timing), timing);
}

/** The ttl is added before the rounding, so one shorter than the schedule can hide a row altogether. */
export function expiryTime<T>(clock: Clock<T>, stamp: T, ttl: Duration, timing: Timing): T {
  return effectiveTime(clock, clock.shift(stamp, ttl), timing);
}

/** Over a range, unlike at an event, the ttl is added after the rounding. */
export function expiryInRange<T>(clock: Clock<T>, stamp: T, ttl: Duration, timing: Timing): T {
  return clock.shift(effectiveTime(clock, stamp, timing), ttl);
}

/** The time that an event's windows count back from. */
export function anchorOf<T>(clock: Clock<T>, event: T, timing: Timing): T {
  if (timing.kind === "batch") return clock.floor(clock.shift(event, -timing.delay), timing.schedule);
  return timing.kind === "tiled" ? clock.floor(event, timing.interval) : event;
}

/** The first event that has this anchor. */
export function servedFrom<T>(clock: Clock<T>, anchor: T, timing: Timing): T {
  return timing.kind === "batch" ? clock.shift(anchor, timing.delay) : anchor;
}

/** The first anchor whose window, if it has no offset, holds a row with this stamp. */
export function firstAnchorWith<T>(clock: Clock<T>, stamp: T, timing: Timing): T {
  if (timing.kind === "batch") return periodEnd(clock, stamp, timing.schedule);
  return timing.kind === "tiled" ? periodEnd(clock, stamp, timing.interval) : stamp;
}

/** A view has no aggregates before this anchor, so a start inside a tile takes effect at the tile's end. */
export function firstAnchorFrom(start: Instant, timing: Timing): Instant {
  return INSTANTS.later(start, firstAnchorWith(INSTANTS, start - MICROSECOND, timing));
}

interface Reach {
  /** `null`: back to the start of the view's lifetime. */
  size: Duration | null;
  offset: Duration;
}

/** The plain windows that a window is made of: one, or a series, oldest first. */
function reachesOf(window: Window): Reach[] {
  if (window.kind === "lifetime") return [{ size: null, offset: 0n }];
  if (window.kind === "fixed") return [window];
  const count = Number((window.end - window.start - window.size) / window.step) + 1;
  return Array.from({ length: count }, (_, index) => ({
    size: window.size,
    offset: window.start + window.size + BigInt(index) * window.step,
  }));
}

function hopOf(size: Duration): Duration {
  if (size < 2n * DAY) return MICROSECOND;
  return size <= 10n * DAY ? HOUR : DAY;
}

/** The stamps that a window holds at an anchor: one span, or one for each element of a series. */
export function spansOf<T>(
  clock: Clock<T>,
  anchor: T,
  window: Window,
  timing: Timing,
  lifetimeStart: Instant | null,
): Span<T>[] {
  // A tile's end belongs to the next tile, but a live stream includes the row that arrives with the event.
  const edge = timing.kind === "batch" || timing.kind === "tiled" ? 0n : MICROSECOND;
  return reachesOf(window).map(({ size, offset }) => {
    const to = clock.shift(anchor, offset + edge);
    if (size === null) return { from: clock.at(lifetimeStart ?? 0n), to };
    if (timing.kind !== "sawtooth") return { from: clock.shift(anchor, offset - size + edge), to };
    const hop = clock.floor(clock.shift(anchor, offset - size), hopOf(size));
    return { from: lifetimeStart === null ? hop : clock.later(hop, clock.at(lifetimeStart)), to };
  });
}

/** The anchors at which a row enters or leaves a window. Between such anchors, no aggregate changes. */
export function changesOf<T>(clock: Clock<T>, stamp: T, window: Window, timing: Timing): T[] {
  return reachesOf(window).flatMap(({ size, offset }) => {
    const enters = firstAnchorWith(clock, clock.shift(stamp, -offset), timing);
    if (size === null) return [enters];
    const passed = timing.kind === "sawtooth" ? periodEnd(clock, stamp, hopOf(size)) : stamp;
    return [enters, firstAnchorWith(clock, clock.shift(passed, size - offset), timing)];
  });
}
