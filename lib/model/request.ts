import { z } from "zod";
import { relationSchema } from "@/lib/sql/database";
import { aggregateFunctionSchema } from "./aggregate";
import { sourceInputSchema } from "./source";
import { timeRangeSchema } from "./time";
import { referenceSchema, storedViewSchema } from "./view";

const overRange = {
  view: storedViewSchema,
  range: timeRangeSchema,
  /** Keeps only the rows whose keys are in this table. It may hold some of the keys only. */
  entities: relationSchema.nullable(),
};

const tileColumnSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["start", "end"]), name: z.string() }),
  z.object({ kind: z.literal("aggregate"), name: z.string(), column: z.string(), function: aggregateFunctionSchema }),
]);

/** What the engine can be asked. Names that a front end gives to result columns are part of the request. */
export const requestSchema = z.discriminatedUnion("method", [
  /** The features at each event. */
  z.object({
    method: z.literal("events"),
    features: z.array(referenceSchema),
    events: relationSchema,
    timestampKey: z.string().nullable(),
    /** The result starts with the first view's join keys. Otherwise the events' columns keep their order. */
    keysFirst: z.boolean(),
    /** With `keysFirst`, the time column comes straight after the keys. */
    timeAfterKeys: z.boolean().optional(),
  }),
  /** A source's rows between two fixed times. */
  z.object({ method: z.literal("source"), input: sourceInputSchema, relation: relationSchema }),
  /** The transformation's rows, and when each takes effect if `effectiveColumn` is given. */
  z.object({ method: z.literal("rows"), ...overRange, effectiveColumn: z.string().nullable() }),
  /** Each value with the period in which it is served. */
  z.object({ method: z.literal("periods"), ...overRange, fromColumn: z.string(), toColumn: z.string() }),
  /** Aggregates of each tile alone. */
  z.object({ method: z.literal("tiles"), ...overRange, wholeTiles: z.boolean(), columns: z.array(tileColumnSchema) }),
  /** Whole windows at the end of each tile with data. Without `effectiveColumn`, over the range's own rows only. */
  z.object({ method: z.literal("tileEnds"), ...overRange, effectiveColumn: z.string().nullable() }),
]);
export type Request = z.infer<typeof requestSchema>;
export type RequestFor<Method extends Request["method"]> = Extract<Request, { method: Method }>;
