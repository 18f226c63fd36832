import type { Window } from "@/lib/model/aggregate";
import { column, columnsOf, from, select } from "@/lib/sql/build";
import type { Expression, From, Output } from "@/lib/sql/tree";
import { TIMESTAMP } from "@/lib/table/data-type";
import { jsonWithDigits } from "@/lib/table/json-with-digits";
import type { Span } from "./time-rules";

/** The time that windows count back from. */
export const ANCHOR = "__anchor";

export function windowKey(window: Window): string {
  return Object.values(window).join("_");
}

/** Adds a column for each edge of the windows, which is then worked out once an anchor, and not once a joined row. */
export function withEdges(
  given: From,
  windows: readonly Window[],
  spansAt: (anchor: Expression, window: Window) => Span<Expression>[],
): { anchors: From; edges: Expression[]; spans(window: Window): Span<Expression>[] } {
  const known = new Map<string, { output: Output; reference: Expression }>();
  const edge = (value: Expression): Expression => {
    const key = jsonWithDigits(value);
    const name = `__edge_${known.size + 1}`;
    const found = known.get(key) ?? {
      output: { name, type: TIMESTAMP, value },
      reference: { kind: "column", from: given.alias, name },
    };
    known.set(key, found);
    return found.reference;
  };
  const anchor = column(given, ANCHOR).value;
  const spans = new Map(
    windows.map((window) => [
      windowKey(window),
      spansAt(anchor, window).map((span) => ({ from: edge(span.from), to: edge(span.to) })),
    ]),
  );
  const edges = [...known.values()];
  const columns = [...columnsOf(given), ...edges.map(({ output }) => output)];
  return {
    anchors: from(select({ columns, from: given }), given.alias),
    edges: edges.map(({ reference }) => reference),
    spans: (window) => spans.get(windowKey(window)) ?? [],
  };
}
