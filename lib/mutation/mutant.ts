import { z } from "zod";
import { aggregateFunctionSchema } from "@/lib/model/aggregate";
import { locationSchema } from "@/lib/problem/problem";
import { CODE_KINDS, editSchema } from "./findings";

/** A change to a view's neutral model. Unlike one to its text, it renames no feature, so only values can betray it. */
const modelChangeSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("window"), feature: z.string(), longer: z.bigint(), earlier: z.bigint() }),
  z.object({ kind: z.literal("function"), feature: z.string(), function: aggregateFunctionSchema }),
  z.object({ kind: z.literal("key"), key: z.string() }),
  z.object({ kind: z.literal("ttl"), ttl: z.bigint() }),
  z.object({ kind: z.literal("delay"), delay: z.bigint() }),
  z.object({ kind: z.literal("lookback"), input: z.string(), longer: z.bigint() }),
]);
export type ModelChange = z.infer<typeof modelChangeSchema>;

/** One mistake in one view. */
const mutantSchema = z.object({
  view: z.string(),
  kind: z.enum(["window", "ttl", "delay", ...CODE_KINDS]),
  /** What is wrong, in plain words. Code is in backticks. */
  description: z.string(),
  location: locationSchema,
  change: z.union([modelChangeSchema, z.object({ kind: z.literal("code"), edit: editSchema, loops: z.boolean() })]),
});
export type Mutant = z.infer<typeof mutantSchema>;

/** A view's mutants, and the cases that run it. */
export const planSchema = z.object({
  view: z.string(),
  mutants: z.array(mutantSchema),
  cases: z.array(z.string()),
  /** Why it has no mutants, if it could not be read. */
  fault: z.string().nullable(),
});
export type Plan = z.infer<typeof planSchema>;
