import { type Aggregate, nestedType, type Window } from "@/lib/model/aggregate";
import type { Aggregates } from "@/lib/model/view";
import {
  all,
  any,
  ascending,
  call,
  column,
  from,
  integer,
  isPresent,
  op,
  select,
  TRUE,
  valuesOf,
} from "@/lib/sql/build";
import { sharingInputs } from "@/lib/sql/share-inputs";
import type { Expression, From, Output, Select } from "@/lib/sql/tree";
import { type DataType, INT64 } from "@/lib/table/data-type";
import { type Aggregator, aggregator, orEmpty, type Use } from "./aggregate-sql";
import { ANCHOR, type Edges, windowKey, withEdges } from "./anchors";
import { chooseBlocks } from "./block-sizes";
import { inBlocks, isMergeable } from "./blocks";
import { sameKeys } from "./columns";
import type { Run } from "./run";
import { SQL, within } from "./sql-clock";
import type { TieBreak } from "./ties";
import { spansOf, type Timing } from "./time-rules";
import type { ViewRows } from "./view-rows";

/** More than zero if any of the windows holds a row. */
export const ROW_COUNT = "__row_count";

/**
 * The features at each of `given`, a table of distinct keys and `ANCHOR`. A key without rows has empty windows.
 * It is a function of how ties are broken, so that the plan is chosen once.
 */
export function windowsAt(
  run: Run,
  given: From,
  rows: ViewRows,
  features: Aggregates,
  timing: Timing,
): (tieBreak: TieBreak) => Select {
  const uses = features.aggregates.map((each) => ({ ...each, column: each.input.name }));
  const windows = [...new Map(uses.map(({ window }) => [windowKey(window), window])).values()];
  const { anchors, edges, spans, reach } = withEdges(given, windows, (anchor, window) =>
    spansOf(SQL, anchor, window, timing, features.lifetimeStart),
  );
  const sizes = uses.every((use) => isMergeable(use.function)) ? chooseBlocks(run, rows, anchors, edges) : undefined;
  return (tieBreak) => {
    const plain = aggregator(rows, uses, run.rules, tieBreak);
    const joined = sizes
      ? inBlocks(plain, uses, sizes, anchors, edges)
      : { pieces: plain, anchors, meets: TRUE, readOutside: [] };
    return aggregated({ ...joined, uses, windows, spans, reach }, rows, features);
  };
}

interface Plan extends Omit<Edges, "edges"> {
  /** Rows, or blocks of them. */
  pieces: Aggregator;
  /** What an anchor and a piece must share besides their keys. */
  meets: Expression;
  /** Columns of the anchors that are read outside the aggregates, and so must be grouped by. */
  readOutside: Expression[];
  uses: (Aggregate & Use)[];
  windows: Window[];
}

function aggregated(
  { anchors, pieces, meets, readOutside, uses, windows, spans, reach }: Plan,
  rows: ViewRows,
  features: Aggregates,
): Select {
  const { table, keys, time, secondaryKey, holds, aggregate } = pieces;
  const group = [...rows.keys, ANCHOR].map((name) => column(anchors, name));
  const inWindows = (windows: Window[]): Expression => any(...windows.flatMap(spans).map(holds));
  const count = (name: string, where?: Expression): Output => ({
    name,
    type: INT64,
    value: { kind: "aggregate", name: "count", value: time, where },
  });

  const values = uses.map((use): Output => {
    const parts = spans(use.window).map((span) => aggregate(use, span));
    const [{ type, value }] = parts as [(typeof parts)[number]];
    const whole = use.window.kind === "series" ? call("list", ...parts.map((part) => part.value)) : value;
    return { name: use.name, type: nestedType(type, use.window, false), value: whole };
  });
  const ends = new Set(windows.flatMap(spans).map((span) => span.to));
  const leftJoins = [{ from: table, on: all(sameKeys(keys, anchors), meets, within(time, reach)) }];
  // Windows that end together leave no gaps.
  const rowCount = count(ROW_COUNT, ends.size === 1 ? holds(reach) : inWindows(windows));
  const grouped = (by: Output[], columns: Output[]): Select =>
    sharingInputs(
      select({ columns: [...by, ...columns], from: anchors, leftJoins, groupBy: [...valuesOf(by), ...readOutside] }),
    );

  if (!secondaryKey || !features.secondaryKey) return grouped(group, [...values, rowCount]);
  const counts = windows.map((window) => count(countName(window), inWindows([window])));
  const item = { ...secondaryKey, name: "__item" };
  const perItem = grouped([...group, item], [...values, rowCount, ...counts]);
  const lists = features.secondaryKey.lists.map(({ name, window }) => ({ name, window, column: item.name }));
  return listed(from(perItem, "items"), [...rows.keys, ANCHOR], item.name, [
    ...lists,
    ...uses.map(({ name, window }) => ({ name, window, column: name })),
  ]);
}

export function featureNames({ aggregates, secondaryKey }: Aggregates): string[] {
  return [...(secondaryKey?.lists ?? []), ...aggregates].map(({ name }) => name);
}

function countName(window: Window): string {
  return `__rows_in_${windowKey(window)}`;
}

/** Turns a row for each secondary key into lists, each in the order of the keys that have a row in its window. */
function listed(
  items: From,
  groupNames: string[],
  itemName: string,
  features: { name: string; window: Window; column: string }[],
): Select {
  const group = groupNames.map((name) => column(items, name));
  const item = column(items, itemName).value;
  const lists = features.map((feature): Output => {
    const { type: element, value } = column(items, feature.column);
    const type: DataType = { kind: "array", element };
    const where = all(isPresent(item), op(column(items, countName(feature.window)).value, ">", integer(0)));
    const list: Expression = { kind: "aggregate", name: "collect", value, where, orderBy: ascending(item) };
    return { name: feature.name, type, value: orEmpty(list, type) };
  });
  const rowCount = column(items, ROW_COUNT);
  const most: Output = { ...rowCount, value: { kind: "aggregate", name: "max", value: rowCount.value } };
  return select({ columns: [...group, ...lists, most], from: items, groupBy: valuesOf(group) });
}
