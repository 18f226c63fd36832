import type { Value } from "@/lib/table/table";
import { onHost, onHostWithNulls } from "../host/door";
import { formatNumber, formatString } from "../java/format";
import { INT, isNumeric, STRING } from "../types/type";
import { define, type Functions } from "./definition";
import { ANY, many, NUMBER_NOT_TEXT, oneOf } from "./parameters";

const printf = define([STRING, many(ANY, 0)], (format, args) => {
  const types = args.map(({ type }) => type);
  const run = (text: string | null, ...values: Value[]) => (text === null ? null : formatString(text, values, types));
  return { ...onHostWithNulls("format_string", [format, ...args], STRING, run), nullable: format.nullable };
});

const PLACES_OR_PATTERN = oneOf(
  "a number of places, or a pattern",
  (type) => type.kind === "string" || ((isNumeric(type) || type.kind === "void") && INT),
);

export const FORMATS: Functions = {
  format_string: printf,
  printf,
  format_number: define([NUMBER_NOT_TEXT, PLACES_OR_PATTERN], (number, format) => {
    const run = (value: number | bigint, how: number | string) => {
      if (typeof how === "string") return formatNumber(value, number.type, how);
      return how < 0 ? null : formatNumber(value, number.type, `#,##0.${"0".repeat(how)}`);
    };
    return { ...onHost("format_number", [number, format], STRING, run), nullable: true };
  }),
};
