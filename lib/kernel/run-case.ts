import { z } from "zod";
import { CASE_KEYS, type Case, type CaseTable } from "@/lib/case/case";
import { readCase } from "@/lib/case/read-case";
import type { Instant } from "@/lib/model/time";
import type { Location, Problem } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import { type Relation, relationSchema } from "@/lib/sql/database";
import { compareTables } from "@/lib/table/compare";
import type { Table } from "@/lib/table/table";
import type { ProjectFolder } from "./project/folder";
import { PythonError } from "./python/bridge";
import type { CaseRun } from "./results";
import type { Runtime } from "./runtime";

export type Verdict = Pick<CaseRun, "status" | "output" | "expected" | "diff" | "problems">;

const viewResultSchema = z.object({
  relation: relationSchema,
  /** The columns that identify a row, by which the diff pairs rows up. */
  keys: z.array(z.string()),
  warnings: z.array(z.string()),
});

interface Result {
  output: Table;
  keys: string[];
  warnings: string[];
}

/** Reads a case, runs it on the loaded project, and judges the result. */
export function judgeCase(runtime: Runtime, folder: ProjectFolder, path: string): Verdict {
  const nothing = { output: null, expected: null, diff: null };
  const content = folder.read(path);
  if (!content) {
    return { ...nothing, status: "error", problems: [error({ file: path }, "There is no such case. Check its path.")] };
  }
  const readParquet = (_: Uint8Array, file: string): Table =>
    take(runtime, runtime.ask("parquet.read", { path: file }, relationSchema));
  const { case: spec, problems } = readCase(path, content, (file) => folder.read(file), readParquet);
  if (!spec) return { ...nothing, status: "error", problems };

  const expected = spec.expected?.table ?? null;
  const subject = spec.locations.view;
  let result: Result;
  try {
    result = withClock(spec.now, () => run(runtime, spec));
  } catch (failure) {
    if (!(failure instanceof UserError) || (failure instanceof PythonError && failure.interrupted)) throw failure;
    const fault = error(locate(spec, failure), failure.message);
    if (spec.error === null) return { ...nothing, expected, status: "error", problems: [fault, ...problems] };
    if (failure.message.includes(spec.error)) return { ...nothing, status: "passed", problems };
    const other = error(spec.locations.error, `The case fails, but its message does not contain "${spec.error}".`);
    return { ...nothing, status: "failed", problems: [other, fault, ...problems] };
  }

  const { output, keys } = result;
  const warnings = result.warnings.map((message): Problem => ({ ...subject, severity: "warning", message }));
  if (expected === null) {
    const complaint =
      spec.error === null
        ? error(
            subject,
            "The case has no expected output yet. Check the output, and accept it in the IDE or add `expected`.",
          )
        : error(
            spec.locations.error,
            `The case expects the error "${spec.error}", but it ran. Mend the code or the case.`,
          );
    return { ...nothing, output, status: "failed", problems: [complaint, ...problems, ...warnings] };
  }
  const eventColumns = spec.events?.table.columns.map(({ name }) => name);
  const diff = compareTables(expected, output, { ...spec.compare, keys: eventColumns ?? keys });
  return { status: diff.equal ? "passed" : "failed", output, expected, diff, problems: [...problems, ...warnings] };
}

function run(runtime: Runtime, spec: Case): Result {
  const { database, ask } = runtime;
  const loaded: Relation[] = [];
  const load = (given: CaseTable | null, label: string): Relation | null => {
    const relation = given && database.load(given.table, label);
    if (relation) loaded.push(relation);
    return relation;
  };
  try {
    const inputs = Object.fromEntries([...spec.inputs].map(([name, table]) => [name, load(table, name)]));
    if (spec.method === "function") {
      const call = { subject: spec.subject, inputs, arguments: spec.arguments };
      return { output: take(runtime, ask("case.runFunction", call, relationSchema)), keys: [], warnings: [] };
    }
    const { expected, locations, compare, ...settings } = spec;
    const tables = { inputs, events: load(spec.events, "events"), entities: load(spec.entities, "entities") };
    const { relation, ...rest } = ask("case.runView", { case: { ...settings, ...tables } }, viewResultSchema);
    return { output: take(runtime, relation), ...rest };
  } finally {
    for (const { name } of loaded) database.drop(name);
  }
}

/** Reads a table that Python has handed over, and drops it. */
function take({ database }: Runtime, relation: Relation): Table {
  try {
    return database.read(relation);
  } finally {
    database.drop(relation.name);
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

/** A fault in one of the case's own tables or keys is on that line. Any other is in the code, if it has a place there. */
function locate({ inputs, locations }: Case, { details, location }: UserError): Location {
  const key = CASE_KEYS.find((candidate) => candidate === details.key);
  return inputs.get(String(details.input))?.location ?? (key && locations[key]) ?? location ?? locations.view;
}

function error(location: Location, message: string): Problem {
  return { ...location, severity: "error", message };
}
