import type { RequestFor } from "@/lib/model/request";
import { MICROSECOND } from "@/lib/model/time";
import type { Aggregates, StoredView } from "@/lib/model/view";
import { UserError } from "@/lib/problem/user-error";
import { ascending, column, from, select, TRUE, valuesOf } from "@/lib/sql/build";
import type { Relation } from "@/lib/sql/database";
import type { Output, Select } from "@/lib/sql/tree";
import { TIMESTAMP } from "@/lib/table/data-type";
import { aggregator } from "./aggregate-sql";
import { ANCHOR } from "./anchors";
import type { Run } from "./run";
import { inRange, SQL } from "./sql-clock";
import { INPUT_ORDER, type TieBreak, warnOfTies } from "./ties";
import { effectiveTime, INSTANTS, periodEnd } from "./time-rules";
import { grainOf, jobRange, timingOf } from "./timing";
import { partsOfRows, viewRows } from "./view-rows";
import { featureNames, windowsAt } from "./windows";

function aggregatesOf({ features, name }: StoredView): Aggregates {
  if (features.kind === "aggregates") return features;
  throw new UserError(`${name} has no aggregates, and so no tiles. Run its transformation instead.`);
}

/** A row for each tile with data. Whole tiles reach from the one that holds the start to the one that holds the end. */
export function tiles(run: Run, { view, range, entities, wholeTiles, columns }: RequestFor<"tiles">): Relation {
  aggregatesOf(view);
  const size = grainOf(view);
  if (size === MICROSECOND)
    throw new UserError(`${view.name} is continuous, and has no tiles. Ask for events instead.`);
  const whole = { start: INSTANTS.floor(range.start, size), end: periodEnd(INSTANTS, range.end, size) };
  const rows = viewRows(run, view, wholeTiles ? whole : range, { entities });

  const result = (tieBreak: TieBreak): Select => {
    const uses = columns.filter((each) => each.kind === "aggregate");
    const { table, keys, secondaryKey, time, aggregate } = aggregator(rows, uses, run.rules, tieBreak);
    const tile = { from: SQL.floor(time, size), to: periodEnd(SQL, time, size) };
    const group = secondaryKey ? [...keys, secondaryKey] : keys;
    const outputs = columns.map(
      (each): Output =>
        each.kind === "aggregate"
          ? { name: each.name, ...aggregate(each, tile) }
          : { name: each.name, type: TIMESTAMP, value: each.kind === "start" ? tile.from : tile.to },
    );
    const groupBy = [...valuesOf(group), tile.from];
    return select({ columns: [...group, ...outputs], from: table, groupBy, orderBy: ascending(...groupBy) });
  };
  warnOfTies(run, rows, result);
  return run.step(`Tiles of ${view.name}`, result(INPUT_ORDER));
}

/** In a continuous view, each row is a tile that ends at its own time. */
export function windowsAtTileEnds(run: Run, request: RequestFor<"tileEnds">): Relation {
  const { view, range, entities, effectiveColumn } = request;
  const features = aggregatesOf(view);
  const timing = timingOf(view, run.rules);
  const size = grainOf(view);
  const isLive = size === MICROSECOND;
  const job = effectiveColumn === null ? range : jobRange(view, timing, range.start, range.end - (isLive ? size : 0n));
  const rows = viewRows(run, view, job, { entities });

  const table = from(rows.relation, "rows");
  const { keys, time } = partsOfRows(rows, table);
  const end = isLive ? time : periodEnd(SQL, time, size);
  const anchors = select({
    columns: [...keys, { name: ANCHOR, type: TIMESTAMP, value: end }],
    from: table,
    where: effectiveColumn === null ? TRUE : inRange(end, range),
    distinct: true,
  });
  const atEnds = windowsAt(run, from(anchors, "anchors"), rows, features, timing);
  const result = (tieBreak: TieBreak): Select => {
    const windows = from(atEnds(tieBreak), "windows");
    const named = (names: string[]): Output[] => names.map((name) => column(windows, name));
    const anchor = column(windows, ANCHOR);
    const effective = effectiveTime(SQL, SQL.shift(anchor.value, isLive ? 0n : -MICROSECOND), timing);
    return select({
      columns: [
        ...named([...rows.keys, ...featureNames(features)]),
        { ...anchor, name: rows.time },
        ...(effectiveColumn === null ? [] : [{ name: effectiveColumn, type: TIMESTAMP, value: effective }]),
      ],
      from: windows,
      orderBy: ascending(...valuesOf(named(rows.keys)), anchor.value),
    });
  };
  warnOfTies(run, rows, result);
  return run.step(`Windows of ${view.name}`, result(INPUT_ORDER));
}
