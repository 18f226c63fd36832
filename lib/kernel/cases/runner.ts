import { z } from "zod";
import type { Case, CaseTable } from "@/lib/case/case";
import { readCase } from "@/lib/case/read-case";
import type { EndedRun } from "@/lib/engine/execute";
import type { Request } from "@/lib/model/request";
import type { Instant } from "@/lib/model/time";
import { UserError } from "@/lib/problem/user-error";
import { type Relation, relationSchema } from "@/lib/sql/database";
import type { Table } from "@/lib/table/table";
import type { ProjectFolder } from "../project/folder";
import { PythonError } from "../python/bridge";
import type { Runtime } from "../runtime";

export interface Result {
  output: Table;
  /** The columns that identify a row, by which the diff pairs rows up. */
  keys: string[];
  warnings: string[];
}

/** Called as each run of the engine ends, failed or not. `given` has the case's own tables by name. */
export type Watch = (ended: EndedRun, given: ReadonlyMap<string, Relation>) => void;

const viewResultSchema = z.object({
  relation: relationSchema,
  keys: z.array(z.string()),
  warnings: z.array(z.string()),
});

export type HeldResult = z.infer<typeof viewResultSchema>;

export interface CaseTables {
  inputs: Record<string, Relation>;
  events: Relation | null;
  entities: Relation | null;
}

/** Whether it is something for the user to mend, and neither a Stop nor a defect of ours. */
export function isFault(failure: unknown): failure is UserError {
  return failure instanceof UserError && !(failure instanceof PythonError && failure.interrupted);
}

/** The result, or the fault that prevented it. Unlike `attempt`, it lets a Stop through. */
export function unlessFaulty<Value>(action: () => Value): Value | UserError {
  try {
    return action();
  } catch (failure) {
    if (isFault(failure)) return failure;
    throw failure;
  }
}

/** Runs cases on the loaded project. It keeps nothing of a run: whoever wants to look at its tables runs it again. */
export class CaseRunner {
  private watch: ((ended: EndedRun) => void) | undefined;
  private rewrite: ((request: Request) => Request) | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly folder: ProjectFolder,
  ) {}

  onRunEnd = (ended: EndedRun): void => this.watch?.(ended);

  onRequest = (request: Request): Request => this.rewrite?.(request) ?? request;

  /** During the action, the engine answers each request as `rewrite` changes it. */
  rewriting<Value>(rewrite: (request: Request) => Request, action: () => Value): Value {
    this.rewrite = rewrite;
    try {
      return action();
    } finally {
      this.rewrite = undefined;
    }
  }

  /** During the action, the result of each run of the engine is added to its list. */
  keepingOutputs<Value>(action: (outputs: Table[]) => Value): Value {
    const outputs: Table[] = [];
    this.watch = ({ result }) => {
      if (result) outputs.push(this.runtime.database.read(result));
    };
    try {
      return action(outputs);
    } finally {
      this.watch = undefined;
    }
  }

  read(path: string): ReturnType<typeof readCase> {
    const content = this.folder.read(path);
    if (!content) {
      return {
        case: null,
        problems: [{ file: path, severity: "error", message: "There is no such case. Check its path." }],
      };
    }
    return readCase(path, content, (file) => this.folder.read(file));
  }

  /** Throws if the case cannot run. */
  run(spec: Case, watch?: Watch): Result {
    const { database } = this.runtime;
    const loaded: [string, Relation][] = [];
    const load = ({ table }: CaseTable, label: string): Relation => {
      const relation = database.load(table, label);
      loaded.push([label, relation]);
      return relation;
    };
    try {
      const events = spec.events && load(spec.events, "events");
      const entities = spec.entities && load(spec.entities, "entities");
      const inputs = Object.fromEntries([...spec.inputs].map(([name, table]) => [name, load(table, name)]));
      // An input that is itself called "events" keeps the name.
      this.watch = (ended) => watch?.(ended, new Map(loaded));
      const { relation, ...rest } = withClock(spec.now, () => this.runOn(spec, { inputs, events, entities }));
      return { output: this.take(relation), ...rest };
    } finally {
      this.watch = undefined;
      for (const [, { name }] of loaded) database.drop(name);
    }
  }

  /** The case's own tables are passed over for these. The caller drops the output. */
  runOn(spec: Case, tables: CaseTables): HeldResult {
    const { ask, runsLazily } = this.runtime;
    if (runsLazily && spec.now !== null) {
      const message = "The clock of real Spark cannot be frozen. Remove `now`, or run this case on DuckDB.";
      throw new UserError(message, { details: { key: "now" } });
    }
    if (spec.method === "function") {
      const call = { subject: spec.subject, inputs: tables.inputs, arguments: spec.arguments };
      return { relation: ask("case.runFunction", call, relationSchema), keys: [], warnings: [] };
    }
    const { expected, locations, compare, ...settings } = spec;
    return ask("case.runView", { case: { ...settings, ...tables } }, viewResultSchema);
  }

  /** Reads a table that Python has handed over, and drops it. */
  private take(relation: Relation): Table {
    try {
      return this.runtime.database.read(relation);
    } finally {
      this.runtime.database.drop(relation.name);
    }
  }
}

/** Python, DuckDB and the Spark functions all read the time from `Date.now`. */
function withClock<Value>(now: Instant | null, action: () => Value): Value {
  if (now === null) return action();
  const { now: real } = Date;
  // The extra fraction keeps a rounded double from falling into the microsecond before.
  Date.now = () => (Number(now) + 0.25) / 1000;
  try {
    return action();
  } finally {
    Date.now = real;
  }
}
