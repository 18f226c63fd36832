import { z } from "zod";

// What lib/python/viewproof/mutation finds in the code of one view or function. Offsets are into `sources`.

const spanSchema = z.object({ file: z.string(), start: z.int(), end: z.int() });

export const editSchema = spanSchema.extend({ text: z.string() });
export type Edit = z.infer<typeof editSchema>;

export const CODE_KINDS = [
  "filter",
  "comparison",
  "constant",
  "operator",
  "branch",
  "join",
  "function",
  "key",
] as const;

const mistakeSchema = editSchema.extend({ kind: z.enum(CODE_KINDS), description: z.string() });
export type Mistake = z.infer<typeof mistakeSchema>;

const querySchema = z.object({
  file: z.string(),
  /** A whole query, or a part of one. What Python fills in stands in braces. */
  text: z.string(),
  /** For each character of the text, its start and end in the file. */
  places: z.array(z.tuple([z.int(), z.int()])),
  /** A filter is the condition alone, in Spark's language or in that of pandas' `query`. */
  role: z.enum(["filter", "pandasFilter", "other"]),
});
export type QueryText = z.infer<typeof querySchema>;

/** A test of one column against a constant. A list or a range is several of them. */
const comparisonSchema = z.object({
  column: z.string(),
  operator: z.enum(["<", "<=", ">", ">=", "=", "<>"]),
  value: z.string(),
  isText: z.boolean(),
  /** It decides whether a row is kept, and not what becomes of it. */
  isFilter: z.boolean(),
  /** As it is written. */
  text: z.string(),
});
export type Comparison = z.infer<typeof comparisonSchema>;

const demandsSchema = z.object({
  comparisons: z.array(comparisonSchema),
  joinedColumns: z.array(z.tuple([z.string(), z.string()])),
  numericColumns: z.array(z.string()),
});
/** What code asks of the rows that it is given. */
export type Demands = z.infer<typeof demandsSchema>;

export const findingsSchema = demandsSchema.extend({
  sources: z.record(z.string(), z.string()),
  queries: z.array(querySchema),
  edits: z.array(mistakeSchema),
  numbers: z.array(spanSchema.extend({ value: z.string() })),
  /** It has a `while`, which an edit could make endless. */
  loops: z.boolean(),
});
export type Findings = z.infer<typeof findingsSchema>;
