import type { SourceInput } from "@/lib/model/source";
import type { TimeRange } from "@/lib/model/time";
import type { RealtimeView } from "@/lib/model/view";
import type { Relation } from "@/lib/sql/database";
import type { Output } from "@/lib/sql/tree";
import type { Events, Lookup } from "./events";
import type { SourceRange } from "./transformer";
import type { ViewRows } from "./view-rows";

// How a run's steps hang together, so that a value can be followed back through them.

export interface SourceTrace {
  input: SourceInput;
  range: SourceRange;
  /** Before the filter, and after it. They are one relation if nothing was filtered. */
  read: Relation;
  kept: Relation;
}

export interface JobTrace {
  range: TimeRange;
  sources: SourceTrace[];
  /** As the transformation returned it. */
  output: Relation;
}

export type Origin =
  /** A request's field, or a column that stands in for a feature. */
  | { kind: "events" }
  /** `keys` are over the events. */
  | { kind: "stored"; rows: ViewRows; feature: string; keys: Output[] }
  | { kind: "realtime"; view: RealtimeView; feature: string; inputs: Lookup[] };

export interface Feature extends Output {
  origin: Origin;
}

export interface Trace {
  /** Of each stored view that ran. */
  rows: ViewRows[];
  /** Only for a request with events. */
  atEvents?: { events: Events; lookup: Lookup };
}
