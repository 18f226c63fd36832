import type { EndedRun } from "@/lib/engine/execute";
import type { Relation } from "@/lib/sql/database";
import { AtEvent } from "./at-event";
import type { CellAt, Explanation } from "./explanation";
import { explainInRange } from "./in-range";
import { Inquiry } from "./inquiry";
import { findCell } from "./returned";

/** Gives a function that explains any cell of a run's result. `inputs` names the relations that are a case's inputs. */
export function explainCell(
  { run, request }: EndedRun,
  result: Relation,
  inputs: ReadonlyMap<string, string>,
): (at: CellAt) => Explanation {
  const inquiry = new Inquiry(run, inputs);
  const table = inquiry.read(result);
  return (at) => {
    const cell = findCell(table, at);
    const {
      atEvents,
      rows: [rows],
    } = run.trace;
    if (atEvents) {
      const event = new AtEvent(inquiry, atEvents.events, at.row);
      const feature = atEvents.lookup.features.find(({ name }) => name === at.column);
      return feature ? event.explain(feature, cell) : event.copied(cell);
    }
    if (!rows || request.method === "events" || request.method === "source") throw new Error("The run has no view.");
    return explainInRange(inquiry, request, rows, table, cell);
  };
}
