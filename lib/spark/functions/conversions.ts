import { cast } from "../casts/cast";
import { literal } from "../typed";
import { parseType } from "../types/parse";
import { printType, STRING } from "../types/type";
import { define, type Functions } from "./definition";
import { ANY } from "./parameters";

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
  return define([ANY], (value) => ({
    ...cast(value, type),
    name: `CAST(${value.name} AS ${printType(type).toUpperCase()})`,
    label: undefined,
  }));
}

export const CONVERSIONS: Functions = {
  ...Object.fromEntries(TYPES.map((name) => [name, conversion(name)])),
  typeof: define([ANY], ({ type }) => literal(printType(type), STRING)),
};
