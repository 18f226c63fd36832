import { z } from "zod";

/** A cell of a run's output. Rows count from 0. */
export interface CellAt {
  row: number;
  column: string;
}

/** What became of a row, each with the words for it. Only a `used` row is part of the value. */
export const FATES = {
  used: "used",
  nullValue: "NULL",
  replaced: "replaced by a later row",
  tileOpen: "tile not closed",
  jobPending: "job not yet run",
  expired: "expired",
  beforeStart: "before the start time",
  tooOld: "before the window",
  offset: "not in the window",
  future: "after the event",
  noTime: "no time",
  outsideJob: "stamped outside the job",
  dropped: "dropped by the transformation",
  filtered: "cut by the source filter",
  /** It went into a transformation whose rows cannot be matched with those that it was given. */
  reshaped: "reshaped by the transformation",
  otherRow: "another row of the output",
  otherKey: "another key",
} as const;
export type Fate = keyof typeof FATES;

const instant = z.bigint();
/** Includes `from` and not `to`. */
const spanSchema = z.object({ from: instant, to: instant });

const rowSchema = z.object({
  time: instant.nullable(),
  /** What the row has in the column that the feature reads, as text. Empty if it has no such column. */
  value: z.string(),
  fate: z.enum(Object.keys(FATES) as [Fate]),
  /** The fate in full, with its times. */
  why: z.string(),
  /** Its place in the case's inputs, if it can be traced there. */
  source: z.object({ input: z.string(), row: z.int() }).nullable(),
  /** For an attribute, when the row takes effect and when it expires. */
  life: z.object({ from: instant, to: instant.nullable() }).nullable(),
});
export type ExplainedRow = z.infer<typeof rowSchema>;

/** Durations are in microseconds. Tiles and periods of the schedule are counted from 1970. */
const timelineSchema = z.object({
  event: instant.nullable(),
  /** Whether the event is a row of the case's events, which can be asked for at another time. */
  isMovable: z.boolean(),
  /** None for an attribute, and several for a series. */
  windows: z.array(spanSchema),
  tile: z.bigint().nullable(),
  schedule: z.bigint().nullable(),
  delay: z.bigint(),
  ttl: z.bigint().nullable(),
  start: instant.nullable(),
  /** What the transformation was run over. */
  job: spanSchema,
});
export type Timeline = z.infer<typeof timelineSchema>;

const valueSchema = z.object({
  /** The column, or `input.field` for an input of a realtime view. */
  name: z.string(),
  value: z.string(),
  sentence: z.string(),
  /** The key whose rows these are, such as `user_id u1`. */
  key: z.string().nullable(),
  timeline: timelineSchema.nullable(),
  /** The key's own rows, oldest first, and then those of other keys. */
  rows: z.array(rowSchema),
  /** How many more there are than are listed. */
  omitted: z.int(),
});
export type ExplainedValue = z.infer<typeof valueSchema>;

/** `inputs` explains each value that a realtime view was given. */
export const explanationSchema = valueSchema.extend({ inputs: z.array(valueSchema) });
export type Explanation = z.infer<typeof explanationSchema>;

/** A value with nothing behind it to draw. */
export function plainly(name: string, value: string, sentence: string): Explanation {
  return { name, value, sentence, key: null, timeline: null, rows: [], omitted: 0, inputs: [] };
}
