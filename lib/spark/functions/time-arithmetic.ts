import { cast } from "../casts/cast";
import { overflow, refusal, SparkError } from "../errors";
import { onHost } from "../host/door";
import * as N from "../numbers/exact";
import { sql, word } from "../sql";
import { moved, type Span, spanOf } from "../time/moving";
import { isUtc, sessionZone } from "../time/settings";
import { UTC } from "../time/zones";
import { type Named, type Typed, typed } from "../typed";
import { widerWithoutText } from "../types/coercion";
import * as T from "../types/type";

/** An operator with a date, a timestamp or an interval on either side. Nothing, if Spark has no such operator. */
export function timeArithmetic(
  operator: "+" | "-" | "*" | "/",
  a: Typed,
  b: Typed,
  orNull: boolean,
): Typed | undefined {
  const nullable = a.nullable || b.nullable;
  if (operator === "*" || operator === "/") {
    return operator === "*" && T.isInterval(b.type) ? scaled(operator, b, a, orNull) : scaled(operator, a, b, orNull);
  }
  if ([a, b].every(({ type }) => T.isInterval(type) || type.kind === "void")) {
    const type = widerWithoutText(a.type, b.type);
    return type && type.kind !== "calendar"
      ? typed(type, sql`(${cast(a, type)} ${word(operator)} ${cast(b, type)})`, nullable)
      : undefined;
  }
  if (operator === "+" && (T.isInterval(a.type) || (b.type.kind === "date" && T.isInteger(a.type))))
    return timeArithmetic("+", b, a, orNull);
  if (T.isInterval(b.type)) return shifted(a, operator, b);
  const isDays = (T.isInteger(b.type) && b.type.kind !== "int64") || b.type.kind === "void";
  if (a.type.kind === "date" && isDays) return typed(T.DATE, sql`(${a} ${word(operator)} ${b}::INTEGER)`, nullable);
  const isMoment = ({ type }: Typed) => T.isTime(type) || type.kind === "string" || type.kind === "void";
  if (operator === "+" || !isMoment(a) || !isMoment(b) || b.type.kind === "string") return undefined;
  const moment = [a, b].find(({ type }) => type.kind === "timestamp")?.type ?? T.DATE;
  if (moment !== T.DATE && a.type.kind === "string") return undefined;
  // The difference is that of the clock times.
  const clockOf = (time: Typed) => cast(time.type.kind === "timestamp" ? time : cast(time, moment), T.TIMESTAMP_NTZ);
  const [end, start] = [clockOf(a), clockOf(b)];
  const type: T.Type = moment === T.DATE ? { kind: "duration", from: "day", to: "day" } : T.DURATION;
  return typed(type, sql`(epoch_us(${end}) - epoch_us(${start}))`, nullable || a.type.kind === "string");
}

/** Spark prints a time that is moved without brackets, and a date that is moved by days as a call. */
export function movedName(operator: string, a: Named, b: Named): string | undefined {
  const [time, by] =
    operator === "+" && !T.isTime(a.type) && (T.isTime(b.type) || b.type.kind === "string") ? [b, a] : [a, b];
  const isDate = time.type.kind === "date";
  if ((operator !== "+" && operator !== "-") || T.isInterval(time.type) || time.type.kind === "void") return undefined;
  if (isDate && (T.isInteger(by.type) || by.type.kind === "void"))
    return `${operator === "+" ? "date_add" : "date_sub"}(${time.name}, ${by.name})`;
  if (isDate && T.printType(by.type) === "interval day") {
    const days = `extractansiintervaldays(${by.name})`;
    return `date_add(${time.name}, ${operator === "+" ? days : `(- ${days})`})`;
  }
  return T.isInterval(by.type) ? `${time.name} ${operator} ${by.name}` : undefined;
}

/** A literal, a column, or a cast of a column. */
function isPlainText({ name = "", label, value }: Partial<Named>): boolean {
  return name === value || label !== undefined || /^(\w+|CAST\(\w+ AS STRING\))$/.test(name);
}

function shifted(time: Typed, operator: "+" | "-", interval: Typed): Typed | undefined {
  const { type } = interval;
  if (!T.isTime(time.type) && time.type.kind !== "void" && (time.type.kind !== "string" || type.kind === "months"))
    return undefined;
  // Spark's analyser fails on some of these, such as a sum of days and hours, or text that needed a cast to be made.
  if (time.type.kind === "string" && (interval.value === undefined || !isPlainText(time)))
    throw refusal("Moving text by an interval, where either is computed,", "Cast the text to a timestamp.");
  const staysDate = time.type.kind === "date" && (type.kind !== "duration" || type.to === "day");
  const clock = staysDate && type.kind !== "calendar" ? T.TIMESTAMP_NTZ : T.TIMESTAMP;
  const result = movedBy(time.type.kind === "timestamp" ? time : cast(time, clock), operator, interval);
  if (staysDate) return { ...cast(result, T.DATE), nullable: time.nullable || interval.nullable };
  return time.type.kind === "string" ? cast(result, T.STRING) : result;
}

export function movedBy(time: Typed, operator: "+" | "-", interval: Typed): Typed {
  const { kind } = interval.type;
  const zone = T.isInstant(time.type) && !isUtc() ? sessionZone() : UTC;
  if (kind !== "calendar" && zone === UTC) {
    const length = kind === "months" ? sql`to_months(${interval})` : sql`to_microseconds(${interval})`;
    return typed(time.type, sql`(${time} ${word(operator)} ${length})`, time.nullable || interval.nullable);
  }
  return onHost(operator, [time, interval], time.type, (start: bigint, length: Span | number | bigint) => {
    const [months, days, micros] = spanOf(length);
    return moved(start, operator === "+" ? [months, days, micros] : [-months, -days, -micros], zone);
  });
}

function scaled(operator: "*" | "/", interval: Typed, by: Typed, orNull: boolean): Typed | undefined {
  const factor = by.type.kind === "string" || by.type.kind === "void" ? cast(by, T.DOUBLE) : by;
  const { kind } = interval.type;
  if ((kind !== "duration" && kind !== "months") || !T.isNumeric(factor.type)) return undefined;
  const { type } = factor;
  const run = (length: number | bigint, value: number | bigint) => {
    if (operator === "/" && Number(value) === 0) {
      if (orNull) return undefined;
      throw new SparkError(
        "ArithmeticException",
        "An interval is divided by zero. Use try_divide.",
        "INTERVAL_DIVIDED_BY_ZERO",
      );
    }
    const exact = T.isFloat(type)
      ? floatResult(operator, Number(length), Number(value))
      : exactResult(operator, BigInt(length), N.exactOf(value, type) as N.Exact);
    const result = exact === undefined ? undefined : N.fittingInteger(exact, kind === "months" ? T.INT : T.BIGINT);
    if (result === undefined && !orNull) throw overflow("The interval");
    return result;
  };
  return onHost(`${operator}${orNull ? "?" : ""}`, [interval, factor], kind === "months" ? T.MONTHS : T.DURATION, run);
}

function floatResult(operator: "*" | "/", length: number, factor: number): bigint | undefined {
  const exact = N.exactOf(operator === "*" ? length * factor : length / factor, T.DOUBLE);
  return exact && N.rescale(exact, 0);
}

function exactResult(operator: "*" | "/", length: bigint, { digits, scale }: N.Exact): bigint {
  if (operator === "*") return N.rescale({ digits: length * digits, scale }, 0);
  return N.divideRounding(length * N.powerOfTen(scale), digits, "halfUp");
}
