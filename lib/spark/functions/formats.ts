import type { Value } from "@/lib/table/table";
import { badArgument } from "../errors";
import { onHost, onHostWithNulls } from "../host/door";
import { formatNumber, formatString } from "../java/format";
import { parseNumber, printNumber, readPicture } from "../numbers/picture";
import { INT, isNumeric, STRING } from "../types/type";
import { type Definition, define, type Functions, printed } from "./definition";
import { ANY, constant, DECIMAL, many, NUMBER_NOT_TEXT, oneOf } from "./parameters";

const printf = define([STRING, many(ANY, 0)], (format, args) => {
  const types = args.map(({ type }) => type);
  const run = (text: string | null, ...values: Value[]) => (text === null ? null : formatString(text, values, types));
  return { ...onHostWithNulls("format_string", [format, ...args], STRING, run), nullable: format.nullable };
});

const PLACES_OR_PATTERN = oneOf(
  "a number of places, or a pattern",
  (type) => type.kind === "string" || ((isNumeric(type) || type.kind === "void") && INT),
);

const FORMAT = constant(STRING);

function toNumber(orNull: boolean): Definition {
  return define([STRING, FORMAT], (text, { value: format }) => {
    const picture = readPicture(format ?? "");
    const read = onHost(`to_number ${format} ${orNull}`, [text], picture.type, (given: string) => {
      const number = parseNumber(given, picture);
      if (number !== undefined || orNull) return number;
      throw badArgument(`"${given}" does not fit the format ${format}. Use try_to_number to get NULL for it.`);
    });
    return { ...read, nullable: orNull || text.nullable };
  });
}

const toChar = define([DECIMAL, FORMAT], (number, { value: format }) => {
  const picture = readPicture(format ?? "");
  const run = (digits: bigint) => printNumber({ digits, scale: number.type.scale }, picture);
  return onHost(`to_char ${format}`, [number], STRING, run);
});

export const FORMATS: Functions = {
  to_number: toNumber(false),
  try_to_number: toNumber(true),
  to_char: toChar,
  to_varchar: printed("to_char", toChar),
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
