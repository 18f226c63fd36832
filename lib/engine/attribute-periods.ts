import { ascending, call, from, over, select, valuesOf } from "@/lib/sql/build";
import type { Expression, Select } from "@/lib/sql/tree";
import { TIMESTAMP } from "@/lib/table/data-type";
import { numbered } from "./columns";
import { SQL } from "./sql-clock";
import type { TieBreak } from "./ties";
import { effectiveTime, type Timing } from "./time-rules";
import { partsOfRows, type ViewRows } from "./view-rows";

export const VALID_FROM = "__valid_from";
/** NULL where the value is served for ever. */
export const VALID_TO = "__valid_to";

/**
 * Each row with the period in which it is served: from its effective time until it expires or the next row takes effect.
 * A row that a later one of the same job replaces has an empty period.
 */
export function attributePeriods(
  rows: ViewRows,
  timing: Timing,
  expiry: ((stamp: Expression) => Expression) | null,
  tieBreak: TieBreak,
): Select {
  const table = from(numbered(from(rows.relation, "rows")), "rows");
  const { keys, time, values } = partsOfRows(rows, table);
  const effective = effectiveTime(SQL, time, timing);
  const replaced = over("lead", [effective], valuesOf(keys), [
    ...ascending(time),
    ...tieBreak(table, valuesOf(values)),
  ]);
  return select({
    columns: [
      ...keys,
      ...values.filter(({ name }) => !rows.keys.includes(name)),
      { name: VALID_FROM, type: TIMESTAMP, value: effective },
      { name: VALID_TO, type: TIMESTAMP, value: expiry ? call("least", replaced, expiry(time)) : replaced },
    ],
    from: table,
  });
}
