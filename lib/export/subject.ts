import { z } from "zod";

// What Python tells of the view or the function that a case names.

export const viewSubjectSchema = z.object({
  kind: z.enum(["batch", "stream", "realtime", "service", "table"]),
  /** The SDK that the project is written for, as its major and minor version. */
  sdk: z.tuple([z.int(), z.int()]),
  compute: z.enum(["spark", "rift"]),
  /** `from module import name` gives it. Null for one that has no name in its module. */
  binding: z.object({ module: z.string(), name: z.string() }).nullable(),
  /** A case may call a mock after its source, where Tecton knows it only by the parameter that it feeds. */
  parameters: z.array(z.object({ input: z.string(), parameter: z.string() })),
  /** `python` or `pandas`. Null for a view that has no realtime function. */
  realtimeMode: z.string().nullable(),
  hasAggregates: z.boolean(),
  isIncremental: z.boolean(),
  /** It reads a push source that has no batch config. */
  isOnlyPushed: z.boolean(),
  readsSnowflake: z.boolean(),
});
export type ViewSubject = z.infer<typeof viewSubjectSchema>;

export const functionSubjectSchema = z.object({
  /** Those of the case's inputs that it takes as pandas frames, and not as Spark's. */
  pandasInputs: z.array(z.string()),
  /** The parameters that a script's main block would pass. */
  surroundings: z.array(z.object({ name: z.string(), kind: z.enum(["logger", "spark", "context", "glue"]) })),
  /** A Koheesio step, which is made and then run. */
  isStep: z.boolean(),
});
export type FunctionSubject = z.infer<typeof functionSubjectSchema>;

export function isBefore({ sdk: [major, minor] }: ViewSubject, otherMajor: number, otherMinor: number): boolean {
  return major < otherMajor || (major === otherMajor && minor < otherMinor);
}
