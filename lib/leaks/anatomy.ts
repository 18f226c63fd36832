import type { EndedRun } from "@/lib/engine/execute";
import type { Run } from "@/lib/engine/run";
import { effectiveTime, INSTANTS } from "@/lib/engine/time-rules";
import { timingOf } from "@/lib/engine/timing";
import type { ViewRows } from "@/lib/engine/view-rows";
import type { Relation } from "@/lib/sql/database";
import { TIMESTAMP } from "@/lib/table/data-type";
import type { Column, Table } from "@/lib/table/table";

/** What one run of a case gives away about its views. */
export interface Anatomy {
  /** The stored views that ran. */
  views: { name: string; isByPeriod: boolean }[];
  joinKeys: string[];
  /** By the names of the case's inputs. */
  sources: Map<string, SourceUse>;
  /** The sources that were read from the project, for want of a mock. */
  unmocked: string[];
  hasRealtime: boolean;
  /** The events' time column. */
  eventTime: string | null;
  /** For a case without events: one for each row of the view, at the instant when that row is first served. */
  firstServed: Table | null;
}

export interface SourceUse {
  /** The source's timestamp field. Where it declares none, the view's own is the best that there is. */
  timeColumn: string;
  /** Some view reads it with no upper bound. */
  isUnbounded: boolean;
}

/** A plain function, or a realtime view that is given its inputs, takes no step in the engine. */
export const NO_ANATOMY: Anatomy = {
  views: [],
  joinKeys: [],
  sources: new Map(),
  unmocked: [],
  hasRealtime: false,
  eventTime: null,
  firstServed: null,
};

const SERVED_AT = "__served_at";

export function anatomyOf({ run }: EndedRun, given: ReadonlyMap<string, Relation>): Anatomy {
  const { rows, atEvents } = run.trace;
  const names = new Map([...given].map(([name, relation]) => [relation.name, name]));
  const sources = new Map<string, SourceUse>();
  const unmocked = new Set<string>();
  for (const { view, time, jobs } of rows) {
    for (const { input, read } of jobs[0]?.sources ?? []) {
      // A Snowflake view is given a copy of its mock, with the names in their declared case.
      const spellings = [`${view.name}.${input.name}`, input.source.name, input.name];
      const name = names.get(read.name) ?? spellings.find((spelling) => given.has(spelling));
      if (name === undefined) {
        unmocked.add(input.source.name);
        continue;
      }
      const isUnbounded = input.to.kind !== "job" || input.source.timestampField === null;
      sources.set(name, {
        timeColumn: input.source.timestampField ?? time,
        isUnbounded: isUnbounded || (sources.get(name)?.isUnbounded ?? false),
      });
    }
  }
  const [own] = atEvents ? [] : rows;
  return {
    views: rows.map(({ view }) => ({ name: view.name, isByPeriod: run.byPeriod.includes(view.id) })),
    joinKeys: rows.flatMap(({ keys }) => keys),
    sources,
    unmocked: [...unmocked],
    hasRealtime: atEvents?.lookup.features.some(({ origin }) => origin.kind === "realtime") ?? false,
    eventTime: own ? SERVED_AT : atEvents?.events.hasTime() ? atEvents.events.time().name : null,
    firstServed: own ? firstServed(run, own) : null,
  };
}

function firstServed({ database, rules }: Run, { view, relation, keys, time }: ViewRows): Table | null {
  if (view.kind === "batch" && view.schedule === null) return null;
  const { columns, rowCount } = database.read(relation);
  const named = (name: string) => columns.find((column) => column.name.toLowerCase() === name.toLowerCase()) as Column;
  const timing = timingOf(view, rules);
  const values = named(time).values.map((stamp) =>
    typeof stamp === "bigint" ? effectiveTime(INSTANTS, stamp, timing) : null,
  );
  return { columns: [...keys.map(named), { name: SERVED_AT, type: TIMESTAMP, values }], rowCount };
}
