import { dependsOnOrder } from "@/lib/model/aggregate";
import { ascending, column, from, integer, op, select, valuesOf } from "@/lib/sql/build";
import type { Expression, From, Order, Query, Select } from "@/lib/sql/tree";
import { INT64 } from "@/lib/table/data-type";
import { POSITION } from "./columns";
import type { Run } from "./run";
import { partsOfRows, type ViewRows } from "./view-rows";

/** Orders rows with the same key and time. `table` is numbered, and `values` are what the order will pick between. */
export type TieBreak = (table: From, values: Expression[]) => Order[];

export const INPUT_ORDER: TieBreak = (table) => ascending(column(table, POSITION).value);

function byValue(descending: boolean): TieBreak {
  return (table, values) => [...values.map((value) => ({ value, descending })), ...INPUT_ORDER(table, values)];
}

/**
 * A feature store may break a tie either way, so a test that leans on input order could fail there. If any order changes
 * the result, then putting the smallest values first and putting the largest first do.
 */
export function warnOfTies(run: Run, rows: ViewRows, result: (tieBreak: TieBreak) => Select): void {
  const { features, name } = rows.view;
  if (features.kind === "aggregates" && !features.aggregates.some((each) => dependsOnOrder(each.function))) return;
  if (!hasTies(run, rows)) return;
  const unordered = (descending: boolean): Select => ({ ...result(byValue(descending)), orderBy: [] });
  const difference: Query = { kind: "exceptAll", queries: [unordered(false), unordered(true)] };
  if (run.count(from(difference, "difference")) === 0) return;
  run.warnings.add(
    `The result of ${name} depends on the order of rows with the same key and timestamp. Input order decides here, ` +
      "but any order may in production. Give those rows different timestamps.",
  );
}

function hasTies(run: Run, rows: ViewRows): boolean {
  const table = from(rows.relation, "rows");
  const { keys, time } = partsOfRows(rows, table);
  const size = { name: "size", type: INT64, value: { kind: "aggregate", name: "count", value: time } } as const;
  const groups = from(select({ columns: [size], from: table, groupBy: [...valuesOf(keys), time] }), "groups");
  return run.count(groups, op(column(groups, size.name).value, ">", integer(1))) > 0;
}
