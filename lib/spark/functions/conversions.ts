import { cast } from "../casts/cast";
import { mismatch, overflow } from "../errors";
import { failing } from "../host/door";
import { sql } from "../sql";
import { literal, type Named, type Typed, typed } from "../typed";
import { castsImplicitly } from "../types/coercion";
import { parseType } from "../types/parse";
import { isFloat, printType, STRING, type Type } from "../types/type";
import { define, type Functions, internal, printed } from "./definition";
import { ANY, constant } from "./parameters";

const TYPES = [
  "boolean",
  "tinyint",
  "smallint",
  "int",
  "bigint",
  "float",
  "double",
  "decimal",
  "date",
  "timestamp",
  "binary",
  "string",
];

/** `double(x)` is `CAST(x AS DOUBLE)`. */
function conversion(name: string) {
  const type = parseType(name);
  return printed(
    ([value = ""]) => value,
    define([ANY], (value) => cast(value, type)),
  );
}

/** A value put into a column of a table or a schema. Unlike a cast, this fails where it would lose the value. */
export function stored(value: Named, type: Type): Typed {
  const { kind } = value.type;
  const isAllowed = kind === type.kind || (kind !== "string" && castsImplicitly(value.type, type));
  if (!isAllowed)
    throw mismatch(`${value.name} is ${printType(value.type)}, and its column is to be ${printType(type)}. Cast it.`);
  const fitting = cast(value, type, true);
  // No decimal is NaN or infinite, and Spark makes those NULL.
  const isPresent =
    isFloat(value.type) && type.kind === "decimal" ? sql`isfinite(${value})` : sql`${value} IS NOT NULL`;
  const lost = failing(type, overflow(`A value of ${value.name}, as ${printType(type)},`));
  const text = sql`CASE WHEN ${isPresent} AND ${fitting} IS NULL THEN ${lost} ELSE ${fitting} END`;
  return typed(type, text, cast(value, type).nullable);
}

export const CONVERSIONS: Functions = {
  ...Object.fromEntries(TYPES.map((name) => [name, conversion(name)])),
  store: internal(define([ANY, constant(STRING)], (value, type) => stored(value, parseType(String(type.value))))),
  typeof: define([ANY], ({ type }) => literal(printType(type), STRING)),
};
