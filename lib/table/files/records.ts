import type { Literal } from "../literal";

/** A data file's content before it has types. */
export interface Records {
  names: string[];
  /** A row may be shorter than `names`. The cells that it lacks are NULL. */
  rows: Literal[][];
  /** The line on which each row starts. */
  lines: number[];
}
