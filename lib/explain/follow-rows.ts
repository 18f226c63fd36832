import type { JobTrace, SourceTrace } from "@/lib/engine/trace";
import type { SourceRange } from "@/lib/engine/transformer";
import type { ViewRows } from "@/lib/engine/view-rows";
import { DAY, type Instant, type TimeRange } from "@/lib/model/time";
import type { Relation } from "@/lib/sql/database";
import { type Column, positionsOf, type Table } from "@/lib/table/table";
import { cellText, columnOf, matchRows, rowText } from "./match-rows";

/** A row of a source or of a transformation's output, and how far it got. */
export interface FollowedRow {
  /** Where it can be traced to a source: that relation's name, and the row there. */
  source: { relation: string; row: number } | null;
  time: Instant | null;
  /** `undefined` where its table has no column for the key. */
  keys: (string | undefined)[];
  /** Its cell under one of the output's names. */
  cell(name: string): { column: Column; row: number } | undefined;
  end:
    | { kind: "returned" }
    | { kind: "outsideJob"; range: TimeRange }
    | { kind: "filtered"; range: SourceRange }
    /** Not certain where the transformation computes values, since it may have summed this row into another. */
    | { kind: "dropped"; isCertain: boolean }
    | { kind: "reshaped" };
}

export type ReadTable = (relation: Relation) => Table;

/** The furthest first. Run period by period, a source's row meets many jobs, and only its best fate counts. */
const ENDS: FollowedRow["end"]["kind"][] = ["returned", "outsideJob", "reshaped", "dropped", "filtered"];

/** Every row that the view returned, in that order, and then every source row that is none of those. */
export function followRows(rows: ViewRows, read: ReadTable): FollowedRow[] {
  const seen = new Set<string>();
  return rows.jobs
    .flatMap((job) => followJob(rows, job, read))
    .toSorted((a, b) => ENDS.indexOf(a.end.kind) - ENDS.indexOf(b.end.kind))
    .filter(({ source, end }) => {
      const id = source && `${source.relation} ${source.row}`;
      const isRepeat = id !== null && seen.has(id) && end.kind !== "returned";
      if (id !== null) seen.add(id);
      return !isRepeat;
    });
}

function followJob(rows: ViewRows, { range, sources, output: relation }: JobTrace, read: ReadTable): FollowedRow[] {
  const output = read(relation);
  const returned = positionsOf(output).map((row): FollowedRow => {
    const parts = describe(rows, (name) => columnOf(output, name), row);
    const isInJob = parts.time === null || (range.start <= parts.time && parts.time < range.end);
    return { ...parts, source: null, end: isInJob ? { kind: "returned" } : { kind: "outsideJob", range } };
  });
  return [...returned, ...sources.flatMap((source) => followSource(rows, source, output, returned, read))];
}

/** Gives the rows that were lost, and notes on each of `returned` where it came from. */
function followSource(
  rows: ViewRows,
  trace: SourceTrace,
  output: Table,
  returned: FollowedRow[],
  read: ReadTable,
): FollowedRow[] {
  const [all, kept] = [read(trace.read), read(trace.kept)];
  const time = timeColumn(all, trace.input.source.timestampField ?? rows.time);
  // A table to look things up in has no place on a timeline.
  if (!time) return [];
  const match = matchRows(kept, time.name, output, rows.time, rows.keys);
  const columnFor = (name: string): Column | undefined =>
    name === rows.time ? time : columnOf(all, match?.carried.get(name) ?? name);

  const lost: FollowedRow[] = [];
  let position = 0;
  for (const row of positionsOf(all)) {
    const source = { relation: trace.read.name, row };
    const lose = (end: FollowedRow["end"]): number => lost.push({ ...describe(rows, columnFor, row), source, end });
    // The filter keeps the order, and treats equal rows alike.
    if (position === kept.rowCount || (kept !== all && rowText(all, row) !== rowText(kept, position))) {
      lose({ kind: "filtered", range: trace.range });
      continue;
    }
    const became = match?.outputsOf(position);
    position += 1;
    if (!match || !became) lose({ kind: "reshaped" });
    else if (became.length === 0) lose({ kind: "dropped", isCertain: match.isPlain });
    else for (const index of became) (returned[index] as FollowedRow).source ??= source;
  }
  return lost;
}

function describe(
  rows: ViewRows,
  columnFor: (name: string) => Column | undefined,
  row: number,
): Pick<FollowedRow, "time" | "keys" | "cell"> {
  const cell: FollowedRow["cell"] = (name) => {
    const column = columnFor(name);
    return column && { column, row };
  };
  const stamp = columnFor(rows.time)?.values[row] ?? null;
  const keys = rows.keys.map(columnFor).map((column) => column && cellText(column, row));
  return { cell, keys, time: typeof stamp === "number" ? BigInt(stamp) * DAY : (stamp as Instant | null) };
}

function timeColumn({ columns }: Table, name: string): Column | undefined {
  const times = columns.filter(({ type }) => type.kind === "timestamp" || type.kind === "date");
  return times.find((column) => column.name === name) ?? (times.length === 1 ? times[0] : undefined);
}
