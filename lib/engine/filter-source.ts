import type { RequestFor } from "@/lib/model/request";
import type { Bound, SourceInput } from "@/lib/model/source";
import type { Instant, TimeRange } from "@/lib/model/time";
import type { StoredView } from "@/lib/model/view";
import { all, columnsOf, from, instant, op, select, TRUE } from "@/lib/sql/build";
import type { Relation } from "@/lib/sql/database";
import type { Expression, Output } from "@/lib/sql/tree";
import { printType, TIMESTAMP } from "@/lib/table/data-type";
import { need, refuse, type Subject } from "./columns";
import { partitionBound } from "./partitions";
import type { Run } from "./run";
import type { SourceTrace } from "./trace";
import type { SourceRange } from "./transformer";

/** The rows of a source that a job is given. The source's delay does not move the filter. */
export function filterSource(run: Run, view: StoredView, input: SourceInput, job: TimeRange): SourceTrace {
  const range = { start: resolve(input.from, job), end: resolve(input.to, job) };
  const { relation, isMock } = run.transformer.readSource(view, input, range);
  const isBounded = input.source.timestampField !== null && (range.start !== null || range.end !== null);
  // Running period by period stands in for real jobs, which read filtered sources on every compute.
  const isFiltered = isBounded && (!isMock || run.rules.filtersMocks || run.byPeriod.includes(view.id));
  const kept = isFiltered ? filtered(run, input, relation, range, { view: view.id, input: input.name }) : relation;
  return { input, range, read: relation, kept };
}

export function sourceRows(run: Run, { input, relation }: RequestFor<"source">): Relation {
  const fixed = (bound: Bound): Instant | null => (bound.kind === "fixed" ? bound.at : null);
  return filtered(run, input, relation, { start: fixed(input.from), end: fixed(input.to) }, {});
}

function filtered(
  run: Run,
  input: SourceInput,
  relation: Relation,
  range: SourceRange,
  details: Subject["details"],
): Relation {
  const { timestampField, partitions, name } = input.source;
  const table = from(relation, "source");
  const subject = { table, title: `The input "${input.name}"`, details };
  const bound = (side: "<" | ">", at: Instant | null): Expression => {
    if (at === null || timestampField === null) return TRUE;
    const stamp = stampOf(subject, need(subject, timestampField, `the timestamp of ${name}`));
    return all(op(stamp, side === ">" ? ">=" : "<", instant(at)), partitionBound(subject, partitions, side, at));
  };
  const where = all(bound(">", range.start), bound("<", range.end));
  return run.step(`Filter ${input.name}`, select({ columns: [...columnsOf(table)], from: table, where }));
}

function resolve(bound: Bound, job: TimeRange): Instant | null {
  if (bound.kind === "unbounded") return null;
  return bound.kind === "fixed" ? bound.at : job[bound.edge] + bound.offset;
}

function stampOf(subject: Subject, { name, type, value }: Output): Expression {
  if (type.kind === "timestamp") return value;
  if (type.kind === "date" || type.kind === "void") return { kind: "cast", value, type: TIMESTAMP };
  throw refuse(subject, `has "${name}" as ${printType(type)}, but is filtered by it. Make it a Timestamp.`);
}
