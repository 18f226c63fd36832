import { z } from "zod";
import { microsSchema } from "./time";

const partitionSchema = z.object({
  column: z.string(),
  /** The finest unit that the column holds. */
  unit: z.enum(["year", "month", "day", "hour", "date"]),
  /** How it is written, with `%Y`, `%m`, `%d` and `%H`. `%-m` and the like are plain numbers, without padding. */
  format: z.string(),
});
export type Partition = z.infer<typeof partitionSchema>;

const sourceSchema = z.object({
  name: z.string(),
  timestampField: z.string().nullable(),
  dataDelay: microsSchema,
  partitions: z.array(partitionSchema),
});

/** One end of the rows that a view reads from a source. */
const boundSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("unbounded") }),
  z.object({ kind: z.literal("fixed"), at: microsSchema }),
  z.object({ kind: z.literal("job"), edge: z.enum(["start", "end"]), offset: microsSchema }),
]);
export type Bound = z.infer<typeof boundSchema>;

/** A source as one view reads it. Mocks are keyed by the input's name. */
export const sourceInputSchema = z.object({
  name: z.string(),
  source: sourceSchema,
  from: boundSchema,
  to: boundSchema,
});
export type SourceInput = z.infer<typeof sourceInputSchema>;
