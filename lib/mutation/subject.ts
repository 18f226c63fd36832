import { z } from "zod";
import { declaredSchema } from "@/lib/model/aggregate";
import { rulesSchema } from "@/lib/model/rules";
import { viewSchema } from "@/lib/model/view";
import { locationSchema } from "@/lib/problem/problem";
import { findingsSchema } from "./findings";

const definitionSchema = z.object({
  model: viewSchema,
  rules: rulesSchema,
  runsByPeriod: z.boolean(),
  secrets: z.array(z.string()),
  /** The columns of those inputs whose source declares them. */
  schemas: z.record(z.string(), z.array(declaredSchema)),
  /** Where each part of the model is written. */
  places: z.object({
    keys: locationSchema,
    ttl: locationSchema,
    delay: locationSchema,
    sources: locationSchema,
    aggregates: z.array(locationSchema),
  }),
});
export type ViewDefinition = z.infer<typeof definitionSchema>;

/** A view, or a plain function, as a thing in which mistakes can be made. */
export const subjectSchema = z.object({
  view: definitionSchema.nullable(),
  /** Its own name, and those of the views and services that read it. Their cases test it too. */
  readers: z.array(z.string()),
  code: findingsSchema,
});
export type Subject = z.infer<typeof subjectSchema>;
