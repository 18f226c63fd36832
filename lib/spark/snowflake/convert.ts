import type { Value } from "@/lib/table/table";
import { cast } from "../casts/cast";
import { badValue, mismatch, refusal } from "../errors";
import { onHost } from "../host/door";
import * as N from "../numbers/exact";
import { sql } from "../sql";
import { DAY, dateOf } from "../time/calendar";
import { type Typed, typed } from "../typed";
import * as T from "../types/type";
import { printTime, readTime } from "./time-text";
import { isExact, nameOf, scaleOf } from "./types";

// Every cast of Snowflake's, written or implied, comes through here.

/** As `onHost`. The prefix keeps the function apart from Spark's of the same name. */
export const hosted: typeof onHost = (name, ...rest) => onHost(`snowflake ${name}`, ...rest);

/** Gives nothing for a value that Snowflake cannot cast. */
type Converter = (value: never) => Value | undefined;

/** A value that cannot be cast fails the query, or under `orNull` is NULL. */
export function convert<To extends T.Type>(operand: Typed, to: To, orNull = false): Typed<To> {
  const from = operand.type;
  if (T.sameType(from, to) || from.kind === "void" || isAsInSpark(from, to)) return cast(operand, to);
  if (isExact(from) && to.kind === "bool") return typed(to, sql`(${operand} <> 0)`, operand.nullable);
  const converter = converterOf(from, to);
  const run = (value: never) => {
    const converted = converter(value);
    if (converted !== undefined || orNull) return converted;
    if (from.kind === "string") throw unreadable(value, to);
    throw outOfRange(from.kind === "decimal" ? printExact(value, from.scale) : value, to);
  };
  const result = { ...hosted(orNull ? "try_cast" : "cast", [operand], to, run), nullable: true };
  // The host is slow, so it sees only the whole numbers that do not fit.
  const isNarrowed = to.kind === "int64" && result.value === undefined;
  return isNarrowed ? typed(to, sql`coalesce(TRY_CAST(${operand} AS BIGINT), ${result})`) : result;
}

export function unreadable(text: string, type: T.Type): Error {
  return badValue(`Snowflake cannot read '${text}' as ${nameOf(type)}. Use a TRY_ function to get NULL for such text.`);
}

export function outOfRange(what: string, type: T.Type): Error {
  if (type.kind === "int64") return badValue(`${what} does not fit in an Int64. Cast it to FLOAT or VARCHAR.`);
  if (type.kind === "bool") return badValue(`${what} is neither true nor false. Compare it with 0.`);
  return badValue(`${what} is out of the range of ${nameOf(type)}. Use a wider type, or FLOAT.`);
}

function isAsInSpark(from: T.Type, to: T.Type): boolean {
  if (T.isTime(to)) return T.isTime(from);
  if (to.kind === "string") return T.isInteger(from) || from.kind === "bool";
  if (to.kind === "float64") return T.isNumeric(from);
  return T.isInteger(from) && to.kind === "decimal" && to.precision - to.scale >= 20;
}

function converterOf(from: T.Type, to: T.Type): Converter {
  const found = from.kind === "string" ? readerOf(to) : to.kind === "string" ? printerOf(from) : undefined;
  if (found) return found;
  if (to.kind === "bool" && T.isFloat(from))
    return (value: number) => (Number.isFinite(value) ? value !== 0 : undefined);
  if (to.kind === "decimal" && T.isFloat(from))
    return (value: number) => (Number.isFinite(value) ? N.toDecimal(roundFloat(value, to.scale), to) : undefined);
  if (to.kind === "decimal" && (isExact(from) || from.kind === "bool"))
    return (value: Value) => N.toDecimal(N.exactOf(value, from), to);
  if (to.kind === "int64" && isExact(from) && scaleOf(from) === 0)
    return (value: bigint | number) => N.fittingInteger(BigInt(value), T.BIGINT);
  if (to.kind === "string" && T.isFloat(from)) {
    throw refusal("A FLOAT as text", "Snowflake does not document its digits. Cast it to a NUMBER with a scale first.");
  }
  throw mismatch(`${nameOf(from)} cannot be cast to ${nameOf(to)} here. Convert it with a function.`);
}

function printerOf(from: T.Type): Converter | undefined {
  if (from.kind === "decimal") return (digits: bigint) => printExact(digits, from.scale);
  if (from.kind === "date") return (days: number) => printTime(BigInt(days) * DAY, "YYYY-MM-DD");
  if (from.kind === "timestamp") return (instant: bigint) => printTime(instant, "YYYY-MM-DD HH24:MI:SS.FF3");
  return undefined;
}

function printExact(digits: bigint, scale: number): string {
  const text = String(digits < 0n ? -digits : digits).padStart(scale + 1, "0");
  return `${digits < 0n ? "-" : ""}${scale > 0 ? `${text.slice(0, -scale)}.${text.slice(-scale)}` : text}`;
}

function readerOf(to: T.Type): Converter | undefined {
  switch (to.kind) {
    case "decimal":
      return (text: string) => N.toDecimal(N.exactFromText(text.trim()), to);
    case "float64":
      return readFloat;
    case "bool":
      return (text: string) => FLAGS.get(text.trim().toLowerCase());
    case "date":
    case "timestamp":
      return (text: string) => asTime(readTime(text), to);
    default:
      return undefined;
  }
}

export function asTime(instant: bigint | undefined, type: T.Type): Value | undefined {
  return instant !== undefined && type.kind === "date" ? dateOf(instant) : instant;
}

const FLAGS = new Map([
  ...["true", "t", "yes", "y", "on", "1"].map((text) => [text, true] as const),
  ...["false", "f", "no", "n", "off", "0"].map((text) => [text, false] as const),
]);

function readFloat(written: string): number | undefined {
  const text = written.trim().toLowerCase();
  if (text === "nan") return Number.NaN;
  if (/^[+-]?inf(inity)?$/.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return N.exactFromText(text) && Number(text);
}

/**
 * Half away from zero. Snowflake does not say whether it rounds the float's exact value, or its product with a power of
 * ten. They differ only within a hair of a tie: 1.115 is held as 1.11499…, but a hundred times it is 111.5.
 */
export function roundFloat(value: number, scale: number): N.Exact {
  const exact = N.exactFromText(value.toExponential(100)) as N.Exact;
  const digits = N.rescale(exact, scale);
  const product = scale < 0 ? value / 10 ** -scale : value * 10 ** scale;
  if (Math.sign(product) * Math.round(Math.abs(product)) === Number(digits)) return { digits, scale };
  throw refusal(
    `Rounding the FLOAT ${value} to ${scale} places`,
    "Snowflake may take it either way. Cast it to a NUMBER with a few more places, and round that.",
  );
}
