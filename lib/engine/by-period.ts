import type { TimeRange } from "@/lib/model/time";
import type { StoredView } from "@/lib/model/view";
import { UserError } from "@/lib/problem/user-error";
import { columnsOf, from, select } from "@/lib/sql/build";
import type { Relation } from "@/lib/sql/database";
import type { Query, Select } from "@/lib/sql/tree";
import { printType } from "@/lib/table/data-type";
import type { Run } from "./run";
import { INSTANTS, periodEnd } from "./time-rules";

const MOST_PERIODS = 1000n;
/** DuckDB's parser recurses once for each query of a union. */
const MOST_IN_UNION = 50;

/** The jobs that would cover a range: one for each period of the schedule, the outer two cut to the range. */
export function periodsOf({ schedule, name }: StoredView, range: TimeRange): TimeRange[] {
  if (schedule === null) return [range];
  const count = (range.end - INSTANTS.floor(range.start, schedule) + schedule - 1n) / schedule;
  if (count > MOST_PERIODS) {
    throw new UserError(
      `${name} would run for ${count} periods, and the limit is ${MOST_PERIODS}. ` +
        "Ask for a shorter range, or give the view a ttl or a later start.",
    );
  }
  const periods: TimeRange[] = [];
  for (let start = range.start; start < range.end; start = periodEnd(INSTANTS, start, schedule)) {
    const end = periodEnd(INSTANTS, start, schedule);
    periods.push({ start, end: end < range.end ? end : range.end });
  }
  return periods.length > 0 ? periods : [range];
}

export function joinPeriods(run: Run, view: StoredView, relations: Relation[]): Relation {
  const headings = new Set(
    relations.map(({ fields }) => fields.map((f) => `${f.name}: ${printType(f.type)}`).join(", ")),
  );
  if (headings.size > 1) {
    const message = `The columns of ${view.name} differ between periods: (${[...headings].join(") and (")}). Cast them.`;
    throw new UserError(message, { details: { view: view.id } });
  }
  return run.step(`Rows of all periods of ${view.name}`, unionOf(relations));
}

function unionOf(relations: Relation[]): Query {
  const half = relations.length >> 1;
  const sources =
    relations.length > MOST_IN_UNION ? [unionOf(relations.slice(0, half)), unionOf(relations.slice(half))] : relations;
  const queries = sources.map((source) => {
    const table = from(source, "period");
    return select({ columns: [...columnsOf(table)], from: table });
  });
  return { kind: "unionAll", queries: queries as [Select] };
}
