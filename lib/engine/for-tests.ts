import type { Request } from "@/lib/model/request";
import type { Rules } from "@/lib/model/rules";
import type { Reference, StoredView } from "@/lib/model/view";
import type { Database, Relation } from "@/lib/sql/database";
import { STRING } from "@/lib/table/data-type";
import type { Table } from "@/lib/table/table";
import { type EndedRun, execute } from "./execute";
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
  prefersBlocks?: boolean;
  /** In place of passing the rows through. */
  transform?(rows: Table): Table;
  /** Looks at the run before its tables are dropped. `source` is the relation of `rows`. */
  inspect?(ended: EndedRun & { result: Relation }, source: Relation): void;
}

/** Answers a request for views that pass their rows through. `load` lends a table for the request to name. */
export function answerWith(
  database: Database,
  rows: Table,
  requestOf: (load: (table: Table) => Relation) => Request,
  { rules = SPARK, byPeriod = [], prefersBlocks = false, transform, inspect }: Options = {},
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
      transform: (_, [input = source]) => ({
        relation: transform ? load(transform(database.read(input))) : input,
        sql: null,
      }),
      transformRequests: (_, [input = source]) => input,
    },
    rules,
    byPeriod,
  );
  run.prefersBlocks = prefersBlocks;
  try {
    const request = requestOf(load);
    const result = execute(run, request);
    inspect?.({ run, request, result }, source);
    return { table: database.read(result), warnings: [...run.warnings] };
  } finally {
    run.dispose();
    for (const { name } of loaded) database.drop(name);
  }
}
