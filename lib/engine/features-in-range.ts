import type { RequestFor } from "@/lib/model/request";
import { MICROSECOND, type TimeRange } from "@/lib/model/time";
import type { Aggregates } from "@/lib/model/view";
import {
  all,
  ascending,
  call,
  choose,
  column,
  columnsOf,
  from,
  instant,
  integer,
  op,
  over,
  select,
  valuesOf,
} from "@/lib/sql/build";
import type { Relation } from "@/lib/sql/database";
import type { Expression, From, Output, Query, Select } from "@/lib/sql/tree";
import { INT64, TIMESTAMP } from "@/lib/table/data-type";
import { ANCHOR, windowKey } from "./anchors";
import { attributePeriods, VALID_FROM, VALID_TO } from "./attribute-periods";
import type { Run } from "./run";
import { SQL } from "./sql-clock";
import { INPUT_ORDER, type TieBreak, warnOfTies } from "./ties";
import { anchorOf, changesOf, expiryInRange, firstAnchorFrom, INSTANTS, servedFrom, type Timing } from "./time-rules";
import { jobRange, timingOf } from "./timing";
import { partsOfRows, type ViewRows, viewRows } from "./view-rows";
import { featureNames, ROW_COUNT, windowsAt } from "./windows";

/** Each value with the period in which it is served, clipped to the range. Equal neighbours are merged. */
export function featuresInRange(run: Run, request: RequestFor<"periods">): Relation {
  const { view, range, entities } = request;
  const { features } = view;
  const timing = timingOf(view, run.rules);
  const last = timing.kind === "continuous" ? range.end - MICROSECOND : range.end;
  const rows = viewRows(run, view, jobRange(view, timing, range.start, last), {
    servedOnly: features.kind === "attributes",
    entities,
  });

  const result = (tieBreak: TieBreak): Select => {
    if (features.kind === "aggregates") {
      const periods = aggregatePeriods(run, rows, features, timing, range, tieBreak);
      return merged(clipped(from(periods, "periods"), range), rows.keys, featureNames(features), request);
    }
    const { ttl } = features;
    const expiry = ttl === null ? null : (stamp: Expression) => expiryInRange(SQL, stamp, ttl, timing);
    const periods = attributePeriods(rows, timing, expiry, tieBreak);
    return merged(clipped(from(periods, "periods"), range), rows.keys, rows.values, request);
  };
  warnOfTies(run, rows, result);
  return run.step(`Periods of ${view.name}`, result(INPUT_ORDER));
}

function aggregatePeriods(
  run: Run,
  rows: ViewRows,
  features: Aggregates,
  timing: Timing,
  range: TimeRange,
  tieBreak: TieBreak,
): Select {
  const table = from(rows.relation, "rows");
  const { keys, time } = partsOfRows(rows, table);
  const opening = anchorOf(INSTANTS, range.start, timing);
  const { start } = rows.view;
  const first = instant(start === null ? opening : INSTANTS.later(opening, firstAnchorFrom(start, timing)));
  const changes = [...new Map(features.aggregates.map(({ window }) => [windowKey(window), window])).values()]
    .flatMap((window) => changesOf(SQL, time, window, timing))
    .map((change) => ({ name: ANCHOR, type: TIMESTAMP, value: SQL.later(change, first) }))
    .map((anchor) => select({ columns: [...keys, anchor], from: table, distinct: true }));
  const anchors: Query = { kind: "union", queries: changes as [Select] };

  const windows = from(windowsAt(run, from(anchors, "anchors"), rows, features, timing)(tieBreak), "windows");
  const anchor = column(windows, ANCHOR).value;
  // Over a range, a stream's tile counts from when it opens, although an event sees it only once it has closed.
  const begins = timing.kind === "tiled" ? SQL.shift(anchor, -timing.interval) : servedFrom(SQL, anchor, timing);
  const ends = over("lead", [begins], valuesOf(rows.keys.map((name) => column(windows, name))), ascending(anchor));
  const hasRows = op(column(windows, ROW_COUNT).value, ">", integer(0));
  return select({
    columns: [
      ...columnsOf(windows),
      { name: VALID_FROM, type: TIMESTAMP, value: begins },
      { name: VALID_TO, type: TIMESTAMP, value: choose(hasRows, ends, begins) },
    ],
    from: windows,
  });
}

/** Also drops the empty periods. */
function clipped(periods: From, { start, end }: TimeRange): From {
  const begins = call("greatest", column(periods, VALID_FROM).value, instant(start));
  const ends = call("least", column(periods, VALID_TO).value, instant(end));
  const edges = new Map([
    [VALID_FROM, begins],
    [VALID_TO, ends],
  ]);
  const columns = columnsOf(periods).map((each) => ({ ...each, value: edges.get(each.name) ?? each.value }));
  return from(select({ columns, from: periods, where: op(begins, "<", ends) }), "periods");
}

/** Marks each period that does not continue the one before, and groups by the number of marks so far. */
function merged(periods: From, keys: string[], features: string[], request: RequestFor<"periods">): Select {
  const named = (table: From, names: string[]): Output[] => names.map((name) => column(table, name));
  const running = (table: From, name: "lag" | "sum", value: Expression): Expression =>
    over(name, [value], valuesOf(named(table, keys)), ascending(column(table, VALID_FROM).value));
  const withColumn = (table: From, name: string, value: Expression): From =>
    from(select({ columns: [...columnsOf(table), { name, type: INT64, value }], from: table }), "periods");

  const continues = all(
    op(running(periods, "lag", column(periods, VALID_TO).value), "=", column(periods, VALID_FROM).value),
    ...named(periods, features).map(({ value }) => op(running(periods, "lag", value), "IS NOT DISTINCT FROM", value)),
  );
  const marked = withColumn(periods, "__mark", choose(continues, integer(0), integer(1)));
  const table = withColumn(marked, "__stretch", running(marked, "sum", column(marked, "__mark").value));

  const edge = (name: string, aggregate: "min" | "max", of: string): Output => ({
    name,
    type: TIMESTAMP,
    value: { kind: "aggregate", name: aggregate, value: column(table, of).value },
  });
  const kept = named(table, [...keys, ...features]);
  const stretch = column(table, "__stretch").value;
  return select({
    columns: [...kept, edge(request.fromColumn, "min", VALID_FROM), edge(request.toColumn, "max", VALID_TO)],
    from: table,
    groupBy: [...valuesOf(kept), stretch],
    orderBy: ascending(...valuesOf(named(table, keys)), stretch),
  });
}
