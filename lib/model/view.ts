import { z } from "zod";
import { fieldSchema } from "@/lib/table/data-type";
import { aggregateSchema, declaredSchema, windowSchema } from "./aggregate";
import { formulaSchema } from "./formula";
import { sourceInputSchema } from "./source";
import { microsSchema } from "./time";

const attributesSchema = z.object({
  kind: z.literal("attributes"),
  /** `null`: every column that is neither a key nor the timestamp. */
  fields: z.array(declaredSchema).nullable(),
  ttl: microsSchema.nullable(),
});
export type Attributes = z.infer<typeof attributesSchema>;

const aggregatesSchema = z.object({
  kind: z.literal("aggregates"),
  aggregates: z.array(aggregateSchema),
  /** The size of a tile. `null` for a continuous or a compacted view. */
  interval: microsSchema.nullable(),
  compacted: z.boolean(),
  lifetimeStart: microsSchema.nullable(),
  /** Splits each aggregate into a list by this column. `lists` are the features that name its values, one a window. */
  secondaryKey: z
    .object({ column: z.string(), lists: z.array(z.object({ name: z.string(), window: windowSchema })) })
    .nullable(),
});
export type Aggregates = z.infer<typeof aggregatesSchema>;

/** A view whose rows are computed ahead of time, and looked up by key and time. */
export const storedViewSchema = z.object({
  kind: z.enum(["batch", "stream"]),
  /** How the front end knows it. Names need not be unique. */
  id: z.string(),
  name: z.string(),
  inputs: z.array(sourceInputSchema),
  keys: z.array(declaredSchema),
  /** `null`: the only timestamp that the transformation returns. */
  timestampField: z.string().nullable(),
  /** A number of another type than declared is cast, where nothing is lost. Otherwise it is refused. */
  castsOutput: z.boolean(),
  /** A job may stamp a row with its very end. Such a row is served as if it had the job's last instant. */
  stampsJobEnd: z.boolean().optional(),
  schedule: microsSchema.nullable(),
  start: microsSchema.nullable(),
  features: z.discriminatedUnion("kind", [attributesSchema, aggregatesSchema]),
});
export type StoredView = z.infer<typeof storedViewSchema>;

const selection = {
  /** In events and results, a feature is called `<namespace>__<feature>`. */
  namespace: z.string(),
  /** `null`: all of them. */
  features: z.array(z.string()).nullable(),
  /** The events' column for each key that has another name there. */
  keyMap: z.record(z.string(), z.string()),
};

const realtimeInputSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("request"), namespace: z.string(), fields: z.array(fieldSchema) }),
  z.object({ kind: z.literal("view"), view: storedViewSchema, ...selection }),
]);
export type RealtimeInput = z.infer<typeof realtimeInputSchema>;

/** A view that is computed for each request, from the request and other views' features. */
const realtimeViewSchema = z.object({
  kind: z.literal("realtime"),
  id: z.string(),
  name: z.string(),
  inputs: z.array(realtimeInputSchema),
  body: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("function"), features: z.array(fieldSchema), readsTime: z.boolean() }),
    z.object({
      kind: z.literal("formulas"),
      features: z.array(z.object({ name: z.string(), formula: formulaSchema })),
    }),
  ]),
});
export type RealtimeView = z.infer<typeof realtimeViewSchema>;

export const viewSchema = z.discriminatedUnion("kind", [storedViewSchema, realtimeViewSchema]);
export type View = z.infer<typeof viewSchema>;

/** Some of a view's features, under a name. A service is a list of these. */
export const referenceSchema = z.object({ view: viewSchema, ...selection });
export type Reference = z.infer<typeof referenceSchema>;

export function qualifiedName(namespace: string, feature: string): string {
  return `${namespace}__${feature}`;
}
