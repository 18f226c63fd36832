import type { Window } from "@/lib/model/aggregate";
import { call, column, columnsOf, from, select } from "@/lib/sql/build";
import type { Expression, From, Output } from "@/lib/sql/tree";
import { TIMESTAMP } from "@/lib/table/data-type";
import { jsonWithDigits } from "@/lib/table/json-with-digits";
import type { Span } from "./time-rules";

/** The time that windows count back from. */
export const ANCHOR = "__anchor";

export function windowKey(window: Window): string {
  return Object.values(window).join("_");
}

export interface Edges {
  anchors: From;
  edges: Expression[];
  spans(window: Window): Span<Expression>[];
  /** From the earliest start to the latest end. */
  reach: Span<Expression>;
}

/** Adds a column for each edge of the windows, which is then worked out once an anchor, and not once a joined row. */
export function withEdges(
  given: From,
  windows: readonly Window[],
  spansAt: (anchor: Expression, window: Window) => Span<Expression>[],
): Edges {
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
  const edges = [...known.values()].map(({ reference }) => reference);
  const furthest = (way: "least" | "greatest", side: "from" | "to"): Expression => {
    const sides = new Set([...spans.values()].flat().map((span) => span[side]));
    const values = [...known.values()].flatMap(({ output, reference }) => (sides.has(reference) ? output.value : []));
    return edge(values.length === 1 ? (values[0] as Expression) : call(way, ...values));
  };
  const reach = { from: furthest("least", "from"), to: furthest("greatest", "to") };
  const columns = [...columnsOf(given), ...[...known.values()].map(({ output }) => output)];
  return {
    anchors: from(select({ columns, from: given }), given.alias),
    edges,
    spans: (window) => spans.get(windowKey(window)) ?? [],
    reach,
  };
}
