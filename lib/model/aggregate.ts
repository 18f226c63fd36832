import { z } from "zod";
import { type DataType, dataTypeSchema, FLOAT64, INT64, isFloat, isInteger, isNumeric } from "@/lib/table/data-type";
import type { Rules } from "./rules";
import { microsSchema } from "./time";

/** A column that a definition names. Older front ends leave its type to the data. */
export const declaredSchema = z.object({ name: z.string(), type: dataTypeSchema.nullable() });
export type Declared = z.infer<typeof declaredSchema>;

/** Offsets, and a series' start and end, are zero or negative: they count back from the anchor. */
export const windowSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("fixed"), size: microsSchema, offset: microsSchema }),
  z.object({ kind: z.literal("lifetime") }),
  z.object({
    kind: z.literal("series"),
    size: microsSchema,
    step: microsSchema,
    start: microsSchema,
    end: microsSchema,
  }),
]);
export type Window = z.infer<typeof windowSchema>;

export const aggregateFunctionSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["count", "countDistinct", "sum", "sumOfSquares", "mean", "min", "max", "latest"]) }),
  z.object({ kind: z.enum(["var_pop", "var_samp", "stddev_pop", "stddev_samp"]) }),
  z.object({
    kind: z.literal("list"),
    end: z.enum(["first", "last"]),
    size: z.int(),
    distinct: z.boolean(),
    /** Of rows with one timestamp, the first in the input counts as the newest. */
    reversesTies: z.boolean().optional(),
  }),
  z.object({ kind: z.literal("percentile"), fraction: z.number() }),
]);
export type AggregateFunction = z.infer<typeof aggregateFunctionSchema>;

export const aggregateSchema = z.object({
  name: z.string(),
  input: declaredSchema,
  function: aggregateFunctionSchema,
  window: windowSchema,
});
export type Aggregate = z.infer<typeof aggregateSchema>;

/** The type of a function's value over one window, or `undefined` if it does not take this input. */
export function aggregateType(fn: AggregateFunction, input: DataType, rules: Rules): DataType | undefined {
  switch (fn.kind) {
    case "count":
    case "countDistinct":
      return INT64;
    case "min":
    case "max":
    case "latest":
      return input;
    case "list":
      return { kind: "array", element: input };
    case "sum":
      if (!isInteger(input) && !isFloat(input)) return undefined;
      if (!rules.widensSums) return input;
      return isInteger(input) ? INT64 : FLOAT64;
    default:
      return isNumeric(input) ? FLOAT64 : undefined;
  }
}

/** A series makes a list of the value, and a secondary key a list of that. */
export function nestedType(value: DataType, window: Window, hasSecondaryKey: boolean): DataType {
  const perKey: DataType = window.kind === "series" ? { kind: "array", element: value } : value;
  return hasSecondaryKey ? { kind: "array", element: perKey } : perKey;
}

export function dependsOnOrder({ kind }: AggregateFunction): boolean {
  return kind === "list" || kind === "latest";
}

/** Feature stores estimate these with sketches. We compute them exactly, so many values may give another result there. */
export function isApproximatedElsewhere({ kind }: AggregateFunction): boolean {
  return kind === "countDistinct" || kind === "percentile";
}

const NAMES: Partial<Record<AggregateFunction["kind"], string>> = {
  countDistinct: "distinct count",
  sumOfSquares: "sum of squares",
  latest: "last",
};

export function functionInWords(fn: AggregateFunction): string {
  if (fn.kind === "list") return `${fn.end} ${fn.size}${fn.distinct ? " distinct" : ""}`;
  return fn.kind === "percentile" ? `percentile ${fn.fraction}` : (NAMES[fn.kind] ?? fn.kind);
}
