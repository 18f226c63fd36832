import type { Value } from "@/lib/table/table";
import { badValue, overflow } from "../errors";
import { twosComplement } from "../hashes/hash-value";
import * as N from "../numbers/exact";
import { DAY, dateOf, floorDivide, MICROS_IN, SECOND } from "../time/calendar";
import { findInterval, fromDigits } from "../time/intervals";
import { clockTime, instantAt } from "../time/settings";
import { dateFromText, timestampFromText } from "../time/text";
import * as T from "../types/type";
import { toText } from "./to-text";

// Spark's casts between types that are not nested, with ANSI mode off. `undefined` is NULL.

/** `strict` is try_cast, which gives NULL where a cast would wrap or drop a fraction from text. */
export function castValue(value: Value, from: T.Type, to: T.Type, strict = false): Value | undefined {
  if (to.kind === "string") return toText(value, from);
  if (from.kind === "string") return fromText(value as string, to, strict);
  if (T.isTime(from) && T.isTime(to)) return betweenTimes(value as number | bigint, from, to);
  if (from.kind === "date") return undefined;
  if (from.kind === "timestamp") return fromTimestamp(value as bigint, to, strict);
  if (from.kind === "duration" || from.kind === "months") return fromInterval(BigInt(value as number), from, to);
  if (to.kind === "bool") return Number(value) !== 0;
  if (to.kind === "binary")
    return twosComplement(BigInt(value as number), T.INTEGER_BITS[(from as T.IntegerType).kind] / 8);
  if (T.isFloat(from) && to.kind !== "decimal") return fromFloat(value as number, to, strict);
  const exact = N.exactOf(value, from);
  if (exact === undefined) return undefined;
  if (to.kind === "timestamp") return from.kind === "bool" ? exact.digits : N.rescale(exact, 6, "down");
  if (to.kind === "duration" && to.to === "second") return N.rescale(exact, 6);
  if (to.kind === "duration") return N.rescale(exact, 0) * MICROS_IN[to.to];
  if (to.kind === "months") return Number(N.rescale(exact, 0) * unitOf(to));
  return fromExact(exact, to, strict);
}

function fromExact(exact: N.Exact, to: T.Type, strict: boolean): Value | undefined {
  if (to.kind === "decimal") return N.toDecimal(exact, to);
  if (T.isInteger(to)) return (strict ? N.fittingInteger : N.wrapInteger)(N.rescale(exact, 0, "down"), to);
  return to.kind === "float32" ? Math.fround(N.toDouble(exact)) : N.toDouble(exact);
}

function fromFloat(value: number, to: T.Type, strict: boolean): Value | undefined {
  if (to.kind === "timestamp") return Number.isFinite(value) ? N.saturate(value * 1e6, 64) : undefined;
  if (!T.isInteger(to)) return to.kind === "float32" ? Math.fround(value) : value;
  if (strict) return Number.isFinite(value) ? N.fittingInteger(BigInt(Math.trunc(value)), to) : undefined;
  return N.wrapInteger(N.saturate(value, to.kind === "int64" ? 64 : 32), to);
}

function betweenTimes(time: number | bigint, from: T.Type, to: T.Type): Value {
  const clock = typeof time === "number" ? BigInt(time) * DAY : T.isInstant(from) ? clockTime(time) : time;
  return to.kind === "date" ? dateOf(clock) : T.isInstant(to) ? instantAt(clock) : clock;
}

function fromTimestamp(instant: bigint, to: T.Type, strict: boolean): Value | undefined {
  if (to.kind === "bool") return instant !== 0n;
  if (T.isInteger(to)) return fromExact({ digits: floorDivide(instant, SECOND), scale: 0 }, to, strict);
  return castValue(Number(instant) / 1e6, T.DOUBLE, to);
}

function unitOf(type: T.DurationType | T.MonthsType): bigint {
  return type.kind === "duration" ? MICROS_IN[type.to] : type.to === "year" ? 12n : 1n;
}

/** An interval counts in its smallest unit. */
function fromInterval(length: bigint, from: T.DurationType | T.MonthsType, to: T.Type): Value {
  if (to.kind === "duration") return to.to === "second" ? length : length - (length % unitOf(to));
  if (to.kind === "months") return Number(length - (length % unitOf(to)));
  const exact = from.to === "second" ? { digits: length, scale: 6 } : { digits: length / unitOf(from), scale: 0 };
  const number = fromExact(exact, to, true);
  if (number === undefined) throw overflow(`The cast of an interval to ${T.printType(to)}`);
  return number;
}

const BLANK_ENDS = /^[\0- \x7f]+|[\0- \x7f]+$/g;
const INTEGER = /^([+-]?)(?=[\d.])(\d*)(\.\d*)?$/;
const FLOAT = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)[fd]?$/i;

function fromText(untrimmed: string, to: T.Type, strict: boolean): Value | undefined {
  if (to.kind === "binary") return new TextEncoder().encode(untrimmed);
  const text = untrimmed.replace(BLANK_ENDS, "");
  switch (to.kind) {
    case "bool":
      return /^(t|true|y|yes|1)$/i.test(text) || (/^(f|false|n|no|0)$/i.test(text) ? false : undefined);
    case "float32":
    case "float64": {
      const number = floatFromText(text);
      return number !== undefined && to.kind === "float32" ? Math.fround(number) : number;
    }
    case "decimal":
      return N.toDecimal(N.exactFromText(text), to);
    case "date":
      return dateFromText(text);
    case "timestamp":
      return timestampFromText(text, to.zoneless);
    case "duration":
    case "months": {
      const interval = /^interval/i.test(text) ? findInterval(text) : fromDigits(text, to);
      if (interval?.type.kind === to.kind) return interval.value;
      if (strict) return undefined;
      throw badValue(`"${text}" is not an ${T.printType(to)}. Use try_cast to get NULL for it.`);
    }
    default: {
      const [, sign, whole, fraction] = INTEGER.exec(text) ?? [];
      if (whole === undefined || (strict && fraction)) return undefined;
      return N.fittingInteger(BigInt(`${sign}0${whole}`), to as T.IntegerType);
    }
  }
}

function floatFromText(text: string): number | undefined {
  const digits = FLOAT.exec(text)?.[1];
  if (digits) return Number(digits);
  if (/^nan$/i.test(text) || /^[+-]NaN$/.test(text)) return Number.NaN;
  return /^[+-]?inf(inity)?$/i.test(text) ? (text.startsWith("-") ? -Infinity : Infinity) : undefined;
}
