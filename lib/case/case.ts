import type { Duration, Instant } from "@/lib/model/time";
import type { Location } from "@/lib/problem/problem";
import type { CompareOptions } from "@/lib/table/compare";
import type { Table } from "@/lib/table/table";

export const CASE_FORMAT = 1;
export const CASE_SUFFIX = ".case.yaml";

/** The methods that cannot do without `start` and `end`. */
export const RANGE_METHODS = ["range", "tiles", "history", "job"] as const;
export const METHODS = ["events", "transformation", ...RANGE_METHODS, "function"] as const;
export type Method = (typeof METHODS)[number];

export const COMPUTES = ["spark", "rift"] as const;
export const AGGREGATION_LEVELS = ["full", "partial", "disabled"] as const;

/** In the order in which they are written. */
export const CASE_KEYS = [
  "format",
  "view",
  "function",
  "description",
  "method",
  "compute",
  "start",
  "end",
  "max_lookback",
  "aggregation_level",
  "timestamp_key",
  "by_period",
  "now",
  "arguments",
  "context",
  "inputs",
  "entities",
  "events",
  "expected",
  "error",
  "compare",
] as const;
export type CaseKey = (typeof CASE_KEYS)[number];

export interface CaseTable {
  table: Table;
  /** The key that names the table, which for an input is its name. */
  location: Location;
  /** The file that holds the rows, and the line of each. A Parquet file has no lines. */
  rows: { file: string; lines: number[] };
}

/** A JSON object for Python's `json.loads`. It is text because JavaScript would round long integers and make 1.0 a 1. */
export type JsonText = string;

export interface CaseContext {
  secrets: Record<string, string>;
  resources: JsonText;
  requestTimestamp: Instant | null;
}

/** One saved test. Whatever its method does not use is null. */
export interface Case {
  path: string;
  /** A view's name, or `module.name` if the method is `function`. */
  subject: string;
  description: string | null;
  method: Method;
  compute: (typeof COMPUTES)[number] | null;
  /** Always there for `RANGE_METHODS`. Whether `transformation` needs it depends on the kind of view. */
  range: { start: Instant; end: Instant } | null;
  maxLookback: Duration | null;
  aggregationLevel: (typeof AGGREGATION_LEVELS)[number] | null;
  /** The events' time column, where they have several. */
  timestampKey: string | null;
  byPeriod: boolean;
  now: Instant | null;
  /** The function's keyword arguments, other than its tables. */
  arguments: JsonText | null;
  context: CaseContext | null;
  inputs: Map<string, CaseTable>;
  entities: CaseTable | null;
  /** Always there for `events`. */
  events: CaseTable | null;
  /** A case has at most one of `expected` and `error`. */
  expected: CaseTable | null;
  error: string | null;
  compare: CompareOptions;
  /** Where each key is. One that the file lacks is placed at `view` or `function`. */
  locations: Record<CaseKey, Location>;
}

export function isCasePath(path: string): boolean {
  return path.endsWith(CASE_SUFFIX);
}
