import type { Case } from "@/lib/case/case";
import { explainCell } from "@/lib/explain/explain-cell";
import type { CellAt, Explanation } from "@/lib/explain/explanation";
import { explainReturned } from "@/lib/explain/returned";
import type { Instant } from "@/lib/model/time";
import { type CaseRunner, isFault } from "./runner";

/** What if this event were at another time? */
export interface MovedEvent {
  row: number;
  time: Instant;
}

export function explainCase(
  runner: CaseRunner,
  path: string,
  cells: readonly CellAt[],
  moved?: MovedEvent,
): Explanation[] {
  const { case: given } = runner.read(path);
  return given ? explainSpec(runner, moved ? withEventMoved(given, moved) : given, cells) : [];
}

export function explainSpec(runner: CaseRunner, spec: Case, cells: readonly CellAt[]): Explanation[] {
  // A plain function, and a realtime view that is given its inputs, have no steps to follow.
  const isDirect = spec.events === null && spec.range === null;
  let explanations: Explanation[] = [];
  try {
    const { output } = runner.run(spec, (ended, given) => {
      const inputs = new Map([...given].map(([name, relation]) => [relation.name, name]));
      // The user's function may retrieve features itself, but the case's own run ends last.
      if (!isDirect && ended.result) explanations = cells.map(explainCell(ended, ended.result, inputs));
    });
    if (!isDirect) return explanations;
    const inputs = new Map([...spec.inputs].map(([name, { table }]) => [name, table]));
    return cells.map((cell) => explainReturned(spec.subject, inputs, output, cell, spec.method !== "function"));
  } catch (failure) {
    if (isFault(failure)) return [];
    throw failure;
  }
}

function withEventMoved(spec: Case, { row, time }: MovedEvent): Case {
  if (!spec.events || row >= spec.events.table.rowCount) return spec;
  const { table } = spec.events;
  const columns = table.columns.map((column) =>
    column.type.kind === "timestamp" && (spec.timestampKey ?? column.name) === column.name
      ? { ...column, values: column.values.with(row, time) }
      : column,
  );
  return { ...spec, events: { ...spec.events, table: { ...table, columns } } };
}
