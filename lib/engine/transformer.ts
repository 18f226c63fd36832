import type { SourceInput } from "@/lib/model/source";
import type { Instant, TimeRange } from "@/lib/model/time";
import type { RealtimeView, StoredView } from "@/lib/model/view";
import type { Relation } from "@/lib/sql/database";
import type { Step } from "./run";

/** The stamps that a view reads from a source. `null` is unbounded. */
export interface SourceRange {
  start: Instant | null;
  end: Instant | null;
}

/** How the engine reaches the user's code. The relations that it returns stay its own, and last for the run. */
export interface Transformer {
  readSource(view: StoredView, input: SourceInput, range: SourceRange): { relation: Relation; isMock: boolean };
  /** Runs the view's body on a relation for each of its inputs. */
  transform(view: StoredView, inputs: Relation[], job: TimeRange): Pick<Step, "relation" | "sql" | "assembled">;
  /** Row n of each input, of `times` and of the result belong to the same request. */
  transformRequests(view: RealtimeView, inputs: Relation[], times: Relation | null): Relation;
}
