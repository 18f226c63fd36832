import { z } from "zod";

/** The points on which computes disagree. A front end says which way its compute goes. */
export const rulesSchema = z.object({
  /** A mock is cut to the job's range, as its source would be. */
  filtersMocks: z.boolean(),
  /** A transformation's columns stay as returned. Otherwise they become keys, features and timestamp, and no more. */
  keepsReturnedColumns: z.boolean(),
  /** Sums are 64 bits wide, and not of their input's type. */
  widensSums: z.boolean(),
  listsKeepNulls: z.boolean(),
  /** A compacted stream's windows start on a hop, and never before its lifetime does. */
  sawtooth: z.boolean(),
  /** A negative number of weeks is rounded down, and not towards zero. */
  floorsWeeks: z.boolean(),
});
export type Rules = z.infer<typeof rulesSchema>;
