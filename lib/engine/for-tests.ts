import type { Request } from "@/lib/model/request";
import type { Rules } from "@/lib/model/rules";
import type { Reference, StoredView } from "@/lib/model/view";
import type { Database, Relation } from "@/lib/sql/database";
import { STRING } from "@/lib/table/data-type";
import type { Table } from "@/lib/table/table";
import { execute } from "./execute";
import { Run } from "./run";

export const SPARK: Rules = {
  filtersMocks: true,
  keepsReturnedColumns: true,
  widensSums: true,
  listsKeepNulls: true,
  sawtooth: true,
  floorsWeeks: true,
};

/** A view keyed by `key` and stamped by `ts`, whose one source is cut to each job. */
export function viewOf(parts: Partial<StoredView> & Pick<StoredView, "features">, dataDelay = 0n): StoredView {
  const { name = "view" } = parts;
  const source = { name: "source", timestampField: "ts", dataDelay, partitions: [] };
  const edge = (side: "start" | "end") => ({ kind: "job", edge: side, offset: 0n }) as const;
  const inputs = [{ name: "rows", source, from: edge("start"), to: edge("end") }];
  const keys = [{ name: "key", type: STRING }];
  return {
    kind: "batch",
    id: name,
    name,
    inputs,
    keys,
    timestampField: "ts",
    castsOutput: false,
    schedule: null,
    start: null,
    ...parts,
  };
}

export function eventsRequest(views: StoredView[], events: Relation): Request {
  const features = views.map((view): Reference => ({ view, namespace: view.name, features: null, keyMap: {} }));
  return { method: "events", features, events, timestampKey: null, keysFirst: false };
}

interface Options {
  rules?: Rules;
  byPeriod?: string[];
}

/** Answers a request for views that pass their rows through. `load` lends a table for the request to name. */
export function answerWith(
  database: Database,
  rows: Table,
  requestOf: (load: (table: Table) => Relation) => Request,
  { rules = SPARK, byPeriod = [] }: Options = {},
): { table: Table; warnings: string[] } {
  const loaded: Relation[] = [];
  const load = (table: Table): Relation => {
    loaded.unshift(database.load(table));
    return loaded[0] as Relation;
  };
  const source = load(rows);
  const run = new Run(
    database,
    {
      readSource: () => ({ relation: source, isMock: true }),
      transform: (_, [input = source]) => ({ relation: input, sql: null }),
      transformRequests: (_, [input = source]) => input,
    },
    rules,
    byPeriod,
  );
  try {
    return { table: database.read(execute(run, requestOf(load))), warnings: [...run.warnings] };
  } finally {
    run.dispose();
    for (const { name } of loaded) database.drop(name);
  }
}
