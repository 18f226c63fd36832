import { anchorOf, expiryInRange, INSTANTS, spansOf } from "@/lib/engine/time-rules";
import { grainOf } from "@/lib/engine/timing";
import type { ViewRows } from "@/lib/engine/view-rows";
import type { Request } from "@/lib/model/request";
import type { Instant } from "@/lib/model/time";
import type { Table } from "@/lib/table/table";
import { type Explanation, plainly } from "./explanation";
import { type Found, type Inquiry, show } from "./inquiry";
import { columnOf } from "./match-rows";
import {
  type Answer,
  aggregateAt,
  aggregateOver,
  attributeAt,
  type Question,
  returnedAt,
  shown,
  useOf,
} from "./stored-value";

type RangeRequest = Exclude<Request, { method: "events" | "source" }>;
type Answering = (question: Question) => Answer;

/** Explains a cell of a method that takes a range of time. */
export function explainInRange(
  inquiry: Inquiry,
  request: RangeRequest,
  rows: ViewRows,
  result: Table,
  cell: Found,
): Explanation {
  const { name } = cell.column;
  const answer = answering(request, rows, result, cell);
  if (!answer) {
    const role = rows.keys.includes(name) ? "is a join key" : "says which time this row is for";
    return plainly(name, show(cell), `${show(cell)} ${role}. Select a feature to see the rows behind it`);
  }
  const keys = rows.keys.flatMap((key) => columnOf(result, key) ?? []).map((column) => ({ column, row: cell.row }));
  return inquiry.stored(rows, cell, keys, false, answer);
}

/** `undefined` for a column that is no feature. */
function answering(
  request: RangeRequest,
  rows: ViewRows,
  result: Table,
  { column, row }: Found,
): Answering | undefined {
  const { name } = column;
  const { features } = rows.view;
  const timeIn = (time: string | undefined): Instant => columnOf(result, time ?? "")?.values[row] as Instant;
  if (request.method === "rows") {
    if (name === request.effectiveColumn) return undefined;
    const shared = result.columns.filter((each) => each.name !== request.effectiveColumn);
    return (question) =>
      returnedAt(question, name, timeIn(rows.time), (it) =>
        shared.every((each) => shown(it, each.name) === show({ column: each, row })),
      );
  }
  if (features.kind === "attributes") {
    if (request.method !== "periods" || !rows.values.includes(name)) return undefined;
    return (question) => attributeAt(question, features, name, timeIn(request.fromColumn), expiryInRange);
  }
  if (request.method === "tiles") {
    const use = request.columns.find((each) => each.name === name);
    if (use?.kind !== "aggregate") return undefined;
    const from = timeIn(request.columns.find(({ kind }) => kind === "start")?.name);
    const { secondaryKey } = features;
    const item = secondaryKey && columnOf(result, secondaryKey.column);
    return ({ own, ...question }) => {
      // A tile has a row for each secondary key, and not a list.
      const ofItem = item ? own.filter((each) => shown(each, item.name) === show({ column: item, row })) : own;
      const tile = { from, to: from + grainOf(rows.view) };
      return aggregateOver({ ...question, own: ofItem }, { ...features, secondaryKey: null }, use, [tile], null);
    };
  }

  const use = useOf(features, name);
  if (!use) return undefined;
  if (request.method === "tileEnds") {
    return (question) => {
      const windows = spansOf(INSTANTS, timeIn(rows.time), use.window, question.timing, features.lifetimeStart);
      return aggregateOver(question, features, use, windows, null);
    };
  }
  return (question) => {
    const { timing } = question;
    const from = timeIn(request.fromColumn);
    // Over a range, a stream's tile counts from when it opens.
    const ahead = timing.kind === "tiled" ? timing.interval : 0n;
    return aggregateAt(question, features, use, from, anchorOf(INSTANTS, from, timing) + ahead);
  };
}
