import { cast } from "../casts/cast";
import { mismatch } from "../errors";
import { NOTHING, type Sql, sql, typeSql, word } from "../sql";
import { typed } from "../typed";
import { castsImplicitly } from "../types/coercion";
import * as T from "../types/type";
import { type Definition, type Functions, printed, windowed } from "./definition";
import { ANY, constant, maybe, optional } from "./parameters";

const running = (unit: string) => `${unit} BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW`;

function ranking(name: Sql, type: T.Type, order: "byPosition" | "byValue"): Definition {
  return windowed([], ({ over }) => ({
    ...typed(type, sql`${over(sql`${name}()`, order)}::${typeSql(type)}`, false),
    frame: running(name === "cume_dist" ? "RANGE" : "ROWS"),
  }));
}

function neighbour(name: "lag" | "lead"): Definition {
  return windowed(
    [ANY, optional(constant(T.INT), 1), optional(ANY, null, T.VOID)],
    ({ over, ignoreNulls }, value, offset, otherwise) => {
      if (!castsImplicitly(otherwise.type, value.type))
        throw mismatch(`The default of ${name} is no ${T.printType(value.type)}. Cast it.`);
      const call = sql`${word(name)}(${value}, ${offset}, ${cast(otherwise, value.type)}${ignoreNulls ? sql` IGNORE NULLS` : NOTHING})`;
      const edge = `${Number(offset.value) * (name === "lag" ? -1 : 1)} FOLLOWING`;
      return {
        ...typed(value.type, over(call, "byPosition"), value.nullable || otherwise.nullable),
        frame: `ROWS BETWEEN ${edge} AND ${edge}`,
      };
    },
  );
}

function positive(name: string, { value }: { value: number | null }): number {
  if (value !== null && value > 0) return value;
  throw mismatch(`${name} cannot take ${value}. Give it 1 or more.`);
}

export const WINDOWS: Functions = {
  row_number: ranking(sql`row_number`, T.INT, "byPosition"),
  rank: printed("RANK", ranking(sql`rank`, T.INT, "byValue")),
  dense_rank: printed("DENSE_RANK", ranking(sql`dense_rank`, T.INT, "byValue")),
  percent_rank: printed("PERCENT_RANK", ranking(sql`percent_rank`, T.DOUBLE, "byValue")),
  cume_dist: ranking(sql`cume_dist`, T.DOUBLE, "byValue"),
  ntile: windowed([optional(constant(T.INT), 1)], ({ over }, count) => ({
    ...typed(T.INT, sql`${over(sql`ntile(${positive("ntile", count)})`, "byPosition")}::INTEGER`, false),
    frame: running("ROWS"),
  })),
  lag: neighbour("lag"),
  lead: neighbour("lead"),
  nth_value: windowed(
    [ANY, constant(T.INT), maybe(constant(T.BOOLEAN))],
    ({ over, ignoreNulls }, value, place, skip) => {
      const skips = ignoreNulls || skip?.value;
      const call = sql`nth_value(${value}, ${positive("nth_value", place)}${skips ? sql` IGNORE NULLS` : NOTHING})`;
      return {
        ...typed(value.type, over(call, "byPosition")),
        name: `nth_value(${value.name}, ${place.name})${skips ? " ignore nulls" : ""}`,
      };
    },
  ),
};
