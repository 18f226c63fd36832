import { z } from "zod";

/** Microseconds since 1970, UTC. */
export type Instant = bigint;
/** Microseconds. */
export type Duration = bigint;

/** Includes its start and not its end. */
export interface TimeRange {
  start: Instant;
  end: Instant;
}

export const MICROSECOND: Duration = 1n;
export const SECOND: Duration = 1_000_000n;
export const MINUTE: Duration = 60n * SECOND;
export const HOUR: Duration = 60n * MINUTE;
export const DAY: Duration = 24n * HOUR;

/** Front ends send microseconds as digits, since a JSON number would be rounded. */
export const microsSchema = z
  .string()
  .regex(/^-?\d+$/)
  .transform(BigInt);

export const timeRangeSchema = z.object({ start: microsSchema, end: microsSchema });
