import type { CaseTable } from "@/lib/case/case";
import { plainCase } from "@/lib/case/plain-case";
import { DAY } from "@/lib/model/time";
import type { UserError } from "@/lib/problem/user-error";
import { type DataType, type Field, isNumeric } from "@/lib/table/data-type";
import { type Table, tableFromRows, type Value } from "@/lib/table/table";
import type { ViewOutline } from "../../results";
import { type CaseRunner, unlessFaulty } from "../runner";

export type Inputs = ViewOutline["inputs"];

/** Runs the view on one row of each input, stamped yesterday. */
export function tryInputs(runner: CaseRunner, view: ViewOutline, inputs: Inputs): Table | UserError {
  const today = ((BigInt(Date.now()) * 1000n) / DAY) * DAY;
  const oneRow = (fields: Field[], time: bigint): CaseTable => ({
    table: tableFromRows(fields, [fields.map(({ type }) => sampleOf(type, time))]),
    location: view.location,
    rows: { file: view.location.file, lines: [] },
  });
  const request =
    view.kind === "batch" || view.kind === "stream"
      ? ({ method: "transformation", range: { start: today - DAY, end: today }, events: null } as const)
      : ({ method: "events", range: null, events: oneRow(view.eventFields, today) } as const);
  const tables = new Map(inputs.map(({ name, fields }) => [name, oneRow(fields, today - DAY)]));
  return unlessFaulty(() => runner.run(plainCase(view, { ...request, context: null, inputs: tables })).output);
}

function sampleOf(type: DataType, time: bigint): Value {
  if (type.kind === "timestamp") return time;
  if (type.kind === "date") return Number(time / DAY);
  if (type.kind === "string") return "1";
  if (type.kind === "bool") return true;
  if (type.kind === "int64" || type.kind === "decimal") return 1n;
  return isNumeric(type) ? 1 : null;
}
