import { windowKey } from "@/lib/engine/anchors";
import {
  changesOf,
  effectiveTime,
  expiryTime,
  firstAnchorFrom,
  INSTANTS,
  servedFrom,
  spansOf,
  type Timing,
} from "@/lib/engine/time-rules";
import { durationInWords } from "@/lib/explain/words";
import type { Window } from "@/lib/model/aggregate";
import { type Instant, MICROSECOND } from "@/lib/model/time";
import type { Aggregates } from "@/lib/model/view";
import type { Calendar } from "./calendar";
import type { Event } from "./layout";

// Where a view's answer changes with time. Every instant here comes from the engine's own rules.

export interface Moment {
  time: Instant;
  note: string;
}

/** A scene before its rows have values. */
export interface Edges {
  rows: Moment[];
  events: Event[];
}

/** An edge, and one microsecond to its other side. */
function sides(time: Instant, before: string, at: string): Moment[] {
  return [
    { time: time - MICROSECOND, note: before },
    { time, note: at },
  ];
}

/** In order of time, with one for each instant. */
function merged(moments: readonly Moment[]): Moment[] {
  return [...new Set(moments.map(({ time }) => time))]
    .sort((a, b) => Number(a - b))
    .map((time) => ({
      time,
      note: [...new Set(moments.filter((each) => each.time === time).map(({ note }) => note))].join("; "),
    }));
}

function arrival(timing: Timing, time: Instant): Moment[] {
  if (timing.kind === "tiled") return sides(time, "the tile is still open", "the tile has just closed");
  if (timing.kind !== "batch") return sides(time, "just before a row arrives", "as the row arrives");
  const delay = timing.delay > 0n ? `, ${durationInWords(timing.delay)} after its period` : "";
  return sides(time, "just before the job runs", `the job has just run${delay}`);
}

function oddEvents({ view }: Calendar, time: Instant): Event[] {
  return [
    { time, note: "a repeated event gets the same answer" },
    ...view.keys.map(({ name }) => ({ time, note: `an unknown ${name}`, unknownKey: name })),
  ];
}

export function windowsOf({ aggregates }: Aggregates): Window[] {
  return [...new Map(aggregates.map(({ window }) => [windowKey(window), window])).values()];
}

function nameOf(window: Window): string {
  if (window.kind === "lifetime") return "the lifetime";
  const offset = window.kind === "fixed" && window.offset !== 0n ? ` (offset ${durationInWords(-window.offset)})` : "";
  return `the ${durationInWords(window.size)} ${window.kind === "fixed" ? "window" : "series"}${offset}`;
}

/** One key has a row on each side of each window's edges. Another has one row, which is watched as it leaves. */
export function aggregateEdges(calendar: Calendar, features: Aggregates): Edges[] {
  const { timing, first, boundaryAfter } = calendar;
  const windows = windowsOf(features);
  const spansAt = (anchor: Instant, window: Window) =>
    spansOf(INSTANTS, anchor, window, timing, features.lifetimeStart);
  const bounded = windows.filter(({ kind }) => kind !== "lifetime");
  const reach = bounded.map((window) => first - (spansAt(first, window)[0]?.from ?? first)).reduce(INSTANTS.later, 0n);
  const anchor = boundaryAfter(first + reach);
  const served = servedFrom(INSTANTS, anchor, timing);

  const ends = windows.map((window) => spansAt(anchor, window).at(-1)?.to ?? anchor);
  const rows = windows.flatMap((window, at) => {
    const [oldest, second] = spansAt(anchor, window);
    const name = nameOf(window);
    const ending = windows.length > 1 && new Set(ends).size === 1 ? "every window" : name;
    return [
      ...sides(oldest?.from ?? anchor, `just before ${name}`, `first instant of ${name}`),
      ...(second ? sides(second.from, `just before the second step of ${name}`, "first instant of that step") : []),
      ...sides(ends[at] ?? anchor, `last instant of ${ending}`, `just after ${ending}`),
    ];
  });

  const stamp = anchor - MICROSECOND;
  const leavings = bounded.flatMap((window) => {
    const leaves = changesOf(INSTANTS, stamp, window, timing).reduce(INSTANTS.later);
    const name = nameOf(window);
    return sides(servedFrom(INSTANTS, leaves, timing), `its row is about to leave ${name}`, `its row has left ${name}`);
  });
  // A sample's spread is NULL for one row, just as for none.
  const needsTwo = features.aggregates.some((each) => each.function.kind.endsWith("_samp"));
  const second = { time: stamp, note: "a second key" };
  return [
    { rows: merged(rows), events: [...arrival(timing, served), ...oddEvents(calendar, served)] },
    {
      rows: needsTwo ? [{ ...second, time: stamp - MICROSECOND }, second] : [second],
      events: merged([{ time: served, note: "the second key sees only its own row" }, ...leavings]),
    },
  ];
}

/** The rows are on each side of a job's end. `lastStamp` is the time of the last row that the view makes of them. */
export function attributeEdges(calendar: Calendar, ttl: bigint | null, lastStamp: Instant | null): Edges[] {
  const { timing, first, boundaryAfter } = calendar;
  const boundary = boundaryAfter(first);
  const effective = (stamp: Instant): Instant => effectiveTime(INSTANTS, stamp, timing);
  const served = effective(boundary - MICROSECOND);
  const last = lastStamp ?? boundary;
  const events = [
    ...arrival(timing, served),
    ...sides(effective(boundary), "the first row is still served", "the second row takes effect"),
    ...(effective(last) > effective(boundary)
      ? sides(effective(last), "just before the last job that reads a row", "the last job that reads a row")
      : []),
    ...(ttl === null
      ? []
      : sides(expiryTime(INSTANTS, last, ttl, timing), `last instant of the ${durationInWords(ttl)} ttl`, "expired")),
  ];
  const rows =
    timing.kind === "batch"
      ? sides(boundary, "last instant of one job", "first instant of the next job")
      : sides(boundary, "the first row", "replaces it a microsecond later");
  return [
    { rows, events: [...merged(events), ...oddEvents(calendar, served)] },
    {
      rows: [{ time: boundary - MICROSECOND, note: "a second key" }],
      events: [{ time: served, note: "the second key sees only its own row" }],
    },
  ];
}

export function startEdges({ view: { start, features }, timing }: Calendar): Edges[] {
  if (start === null) return [];
  const rows = sides(start, "just before the start time", "at the start time");
  const events =
    features.kind === "aggregates"
      ? sides(
          servedFrom(INSTANTS, firstAnchorFrom(start, timing), timing),
          "before the view starts",
          "the view's first value",
        )
      : rows.map(({ time, note }) => ({
          time: effectiveTime(INSTANTS, time, timing),
          note: `when a row ${note} is due`,
        }));
  return [{ rows, events: merged(events) }];
}
