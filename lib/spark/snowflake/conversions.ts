import { badValue, mismatch, refusal } from "../errors";
import { type Definition, define, type Functions, internal } from "../functions/definition";
import { ANY, constant, maybe } from "../functions/parameters";
import { powerOfTen } from "../numbers/exact";
import type { Typed } from "../typed";
import * as T from "../types/type";
import { INTEGER, TEXT } from "./coercion";
import { asTime, convert, hosted, unreadable } from "./convert";
import { fromSeconds, printTime, readFormatted } from "./time-text";
import { declaredNumber, isExact, nameOf, scaleOf, typeNamed } from "./types";

function converted(value: Typed, type: T.Type, orNull: boolean): Typed {
  if (orNull && value.type.kind !== "string" && value.type.kind !== "void")
    throw mismatch(`A TRY_ conversion takes text, not ${nameOf(value.type)}. Leave out TRY_.`);
  return type.kind === "timestamp" && isExact(value.type) ? fromCount(value, 0) : convert(value, type, orNull);
}

/** A count since 1970, of seconds divided by ten to the `scale`. */
function fromCount(count: Typed, scale: number): Typed {
  const perSecond = powerOfTen(scale + scaleOf(count.type));
  return hosted(`epoch ${scale}`, [count], T.TIMESTAMP, (digits: bigint | number) =>
    fromSeconds(BigInt(digits), perSecond),
  );
}

function written(orNull: boolean): Definition {
  return define([ANY, constant(TEXT)], (value, name) => {
    const { type, length } = typeNamed(name.value ?? "");
    const result = converted(value, type, orNull);
    if (length === undefined) return result;
    return hosted(`varchar ${length} ${orNull}`, [result], type, (text: string) => {
      if ([...text].length <= length) return text;
      if (orNull) return undefined;
      throw badValue(`'${text}' is too long for VARCHAR(${length}). Shorten it with LEFT.`);
    });
  });
}

function toTime(type: T.Type, orNull: boolean): Definition {
  return define([ANY, maybe(constant(ANY))], (value, how) => {
    if (!how || String(how.value).toUpperCase() === "AUTO") return converted(value, type, orNull);
    const isScale = typeof how.value === "number" && how.value >= 0 && how.value <= 9;
    if (isScale && isExact(value.type) && type.kind === "timestamp" && !orNull)
      return fromCount(value, Number(how.value));
    if (value.type.kind !== "string" || how.type.kind !== "string")
      throw mismatch(`${value.name} cannot be read with ${how.name}. Give text a format, or a number a scale.`);
    return hosted(`read ${orNull}`, [value, how], type, (text: string, format: string) => {
      const instant = readFormatted(text, format);
      if (instant === undefined && !orNull) throw unreadable(text, type);
      return asTime(instant, type);
    });
  });
}

const toNumber = (orNull: boolean) =>
  define([ANY, maybe(constant(INTEGER)), maybe(constant(INTEGER))], (value, precision, scale) =>
    converted(value, declaredNumber(Number(precision?.value ?? T.MAX_PRECISION), Number(scale?.value ?? 0)), orNull),
  );

const to = (type: T.Type, orNull: boolean) => define([ANY], (value) => converted(value, type, orNull));

export const printedAs = (time: Typed, format: Typed) =>
  hosted("print", [convert(time, T.TIMESTAMP), format], T.STRING, printTime);

const toText = define([ANY, maybe(TEXT)], (value, format) => {
  if (!format) return convert(value, T.STRING);
  if (T.isTime(value.type)) return printedAs(value, format);
  throw refusal(`A format for ${nameOf(value.type)}`, "Leave the format out.");
});

/** Each of these has a TRY_ form too. */
const strictOrNot = (orNull: boolean): Functions => ({
  to_boolean: to(T.BOOLEAN, orNull),
  to_date: toTime(T.DATE, orNull),
  to_decimal: toNumber(orNull),
  to_double: to(T.DOUBLE, orNull),
  to_number: toNumber(orNull),
  to_numeric: toNumber(orNull),
  to_timestamp: toTime(T.TIMESTAMP, orNull),
  to_timestamp_ntz: toTime(T.TIMESTAMP, orNull),
  cast: written(orNull),
});

export const CONVERSIONS: Functions = {
  ...strictOrNot(false),
  ...Object.fromEntries(Object.entries(strictOrNot(true)).map(([name, definition]) => [`try_${name}`, definition])),
  date: toTime(T.DATE, false),
  to_char: toText,
  to_varchar: toText,
  // Outside SQL, a whole NUMBER is an Int64 and any other a Float64.
  "as fetched": internal(
    define([ANY], (value) =>
      isExact(value.type) ? convert(value, scaleOf(value.type) > 0 ? T.DOUBLE : T.BIGINT) : value,
    ),
  ),
};
