import { INSTANTS } from "@/lib/engine/time-rules";
import { durationInWords } from "@/lib/explain/words";
import type { Duration, Instant } from "@/lib/model/time";
import { lookbackOf } from "@/lib/mutation/model-mutants";
import { UserError } from "@/lib/problem/user-error";
import { printTimestamp } from "@/lib/table/time-text";
import type { Bench } from "./bench";
import type { Calendar } from "./calendar";
import { cellsOfRows, type Layout, type Scene, sketchOf } from "./layout";
import { aggregateEdges, attributeEdges, type Edges, startEdges } from "./time-edges";

/** Each period is a run of the transformation, and a case should stay quick. */
const MOST_PERIODS = 120n;

function lookbackOfView({ view }: Calendar): Duration {
  return view.inputs.map((input) => lookbackOf(view, input) ?? 0n).reduce(INSTANTS.later, 0n);
}

function isQuickByPeriod(calendar: Calendar): boolean {
  const { features, schedule, start } = calendar.view;
  const ttl = features.kind === "attributes" ? features.ttl : null;
  if (schedule === null || (start === null && ttl === null)) return false;
  return (lookbackOfView(calendar) + (ttl ?? 0n) * (start === null ? 2n : 1n)) / schedule <= MOST_PERIODS;
}

/** How far each job looks back shows only when the jobs run one by one, as they do in production. */
export function withPeriods(layout: Layout, calendar: Calendar): Layout {
  const isOwnChoice = !layout.definition.runsByPeriod && calendar.view.features.kind === "attributes";
  const isWanted = isOwnChoice && lookbackOfView(calendar) > 0n && isQuickByPeriod(calendar);
  return isWanted ? { ...layout, settings: { ...layout.settings, by_period: "true" } } : layout;
}

export function timeScenes(bench: Bench, layout: Layout, calendar: Calendar, remarks: string[]): Scene[] {
  const { features } = calendar.view;
  const withValues = (all: Edges[]): Scene[] => {
    const cells = cellsOfRows(layout, all.flatMap(({ rows }) => rows).length);
    return all.map(({ rows, events }) => ({
      events,
      rows: rows.map((row) => ({ ...row, cells: cells.shift() ?? new Map() })),
    }));
  };
  const start = withValues(startEdges(calendar));
  if (features.kind === "aggregates") return [...withValues(aggregateEdges(calendar, features)), ...start];

  let { ttl } = features;
  if (ttl !== null && layout.definition.runsByPeriod && !isQuickByPeriod(calendar)) {
    remarks.push(`The end of the ${durationInWords(ttl)} ttl is left out: it is over ${MOST_PERIODS} jobs away.`);
    ttl = null;
  }
  const last = lastStampOf(bench, layout, calendar, withValues(attributeEdges(calendar, ttl, null)).slice(0, 1));
  return [...withValues(attributeEdges(calendar, ttl, last)), ...start];
}

/** A transformation that groups its rows stamps them anew, and the ttl counts from that stamp. */
function lastStampOf(bench: Bench, layout: Layout, calendar: Calendar, scenes: Scene[]): Instant | null {
  const { first, boundaryAfter, view } = calendar;
  const end = boundaryAfter(boundaryAfter(boundaryAfter(first) + lookbackOfView(calendar)));
  const settings = { ...layout.settings, start: printTimestamp(first), end: printTimestamp(end) };
  const rows = bench.run({ ...sketchOf(layout, scenes), method: "history", events: null, settings });
  if (rows instanceof UserError) return null;
  const column = rows.columns.find(
    ({ name, type }) => type.kind === "timestamp" && name === (view.timestampField ?? name),
  );
  const stamps = column?.values.filter((value) => typeof value === "bigint") ?? [];
  return stamps.length > 0 ? stamps.reduce(INSTANTS.later) : null;
}
