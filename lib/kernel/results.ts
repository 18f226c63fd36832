import { z } from "zod";
import { lineageNodeSchema } from "@/lib/lineage/lineage";
import { locationSchema, problemSchema } from "@/lib/problem/problem";
import { fieldSchema } from "@/lib/table/data-type";
import { diffSchema } from "@/lib/table/diff";
import { tableSchema } from "@/lib/table/schema";

// What the kernel reports. These are schemas because the page must not trust a worker that runs a stranger's code.

export const viewOutlineSchema = z.object({
  name: z.string(),
  kind: z.enum(["batch", "stream", "realtime", "service", "table"]),
  /** The language of its body, such as `spark_sql`. */
  mode: z.string().nullable(),
  description: z.string().nullable(),
  location: locationSchema,
  keys: z.array(fieldSchema),
  timestampField: z.string().nullable(),
  /** By the names that a case's `inputs` use, each with the columns that the definitions give away. */
  inputs: z.array(z.object({ name: z.string(), fields: z.array(fieldSchema) })),
  /** The columns that a case's `events` need. */
  eventFields: z.array(fieldSchema),
  /** Of those columns, the ones that are String only because the definitions leave their type to the data. */
  untypedColumns: z.array(z.string()),
  features: z.array(fieldSchema),
});
export type ViewOutline = z.infer<typeof viewOutlineSchema>;

/** How the project follows Tecton, and why. */
const settingSchema = z.object({ name: z.string(), value: z.string(), reason: z.string() });

export const outlineSchema = z.object({
  views: z.array(viewOutlineSchema),
  lineage: z.array(lineageNodeSchema),
  settings: z.array(settingSchema),
  problems: z.array(problemSchema),
});
export type Outline = z.infer<typeof outlineSchema>;

const stepSchema = z.object({
  name: z.string(),
  /** What a query on the run calls its result. */
  table: z.string(),
  /** As DuckDB ran it, with those names. `null` for Python. */
  sql: z.string().nullable(),
  /** The Spark SQL that the view's function returned. */
  assembled: z.string().nullable(),
  rowCount: z.int(),
  /** It was given rows, and kept none. */
  isEmptied: z.boolean(),
});

export const caseRunSchema = z.object({
  path: z.string(),
  /** `failed`: it ran, and the result is not the expected one, or none is expected yet. `error`: it could not run. */
  status: z.enum(["passed", "failed", "error"]),
  output: tableSchema.nullable(),
  /** The expected table as this run read it, which the diff's positions refer to. */
  expected: tableSchema.nullable(),
  diff: diffSchema.nullable(),
  /** Why it did not pass, where the diff does not say, and any warnings. */
  problems: z.array(problemSchema),
  steps: z.array(stepSchema),
  /** What the user's code printed. */
  printed: z.string(),
  milliseconds: z.number(),
});
export type CaseRun = z.infer<typeof caseRunSchema>;

export const queryAnswerSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("rows"), table: tableSchema, isCut: z.boolean() }),
  z.object({ kind: z.literal("error"), message: z.string() }),
]);
export type QueryAnswer = z.infer<typeof queryAnswerSchema>;

export const pytestOutcomeSchema = z.object({
  /** pytest's node id, such as `tests/test_spend.py::test_midnight[spark]`. */
  id: z.string(),
  status: z.enum(["passed", "failed", "skipped"]),
  /** The failure as pytest prints it, or the reason for a skip. */
  detail: z.string(),
  seconds: z.number(),
  /** Where it failed, if that is known. */
  location: locationSchema.nullish(),
});
export type PytestOutcome = z.infer<typeof pytestOutcomeSchema>;

export const foundTestSchema = z.object({ id: z.string(), location: locationSchema });
export type FoundTest = z.infer<typeof foundTestSchema>;

/** An outcome that belongs to no test is that of a file which could not be collected. */
export const testRunSchema = z.object({ tests: z.array(foundTestSchema), outcomes: z.array(pytestOutcomeSchema) });
export type TestRun = z.infer<typeof testRunSchema>;
