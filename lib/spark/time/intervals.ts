import { magnitude, scaled } from "@/lib/table/number-text";
import { SparkError } from "../errors";
import { intervalType } from "../types/parse";
import { DAY_TIME_UNITS, type DurationType, type MonthsType, printType } from "../types/type";
import { DAY, HOUR, MICROS_IN, MINUTE, pad, SECOND } from "./calendar";
import { fractionText } from "./text";

export type Interval = { type: DurationType; value: bigint } | { type: MonthsType; value: number };

/** Each unit's place among the interval types, and its length in months or microseconds. */
const UNITS = new Map<string, [field: string, length: bigint]>([
  ["year", ["year", 12n]],
  ["month", ["month", 1n]],
  ["week", ["day", 7n * DAY]],
  ["day", ["day", DAY]],
  ["hour", ["hour", HOUR]],
  ["minute", ["minute", MINUTE]],
  ["second", ["second", SECOND]],
  ["millisecond", ["second", 1000n]],
  ["microsecond", ["second", 1n]],
]);
const FIELDS = ["year", "month", ...DAY_TIME_UNITS];

const RANGE = /^([+-]?)\s*['"]([^'"]*)['"]\s*(\w+)\s+to\s+(\w+)$/;
const AMOUNT = /\s*([+-]?)\s*(\d+(?:\.\d*)?|\.\d+)\s*([a-z]+?)s?\b/gy;

/** Reads what follows the word INTERVAL: `2 days 3 hours`, `'30 days'` or `'1 12:30' DAY TO MINUTE`. */
export function findInterval(written: string): Interval | undefined {
  const text = written
    .trim()
    .toLowerCase()
    .replace(/^['"]?interval\s*/, "");
  const [, sign, digits, from = "", to = ""] = RANGE.exec(text) ?? [];
  if (digits === undefined) return fromAmounts(text.replace(/['"]/g, " ").trim());
  const type = intervalType(from, to);
  return type && fromDigits(digits, type, sign === "-");
}

export function parseInterval(text: string): Interval {
  const interval = findInterval(text);
  if (interval) return interval;
  const message = `INTERVAL ${text} is not an interval. Write one like INTERVAL 2 DAYS, and keep months and days in separate ones.`;
  throw new SparkError("ParseException", message, "INVALID_INTERVAL_FORMAT");
}

function fromAmounts(text: string): Interval | undefined {
  const amounts = [...text.matchAll(AMOUNT)];
  if (amounts.map(([whole]) => whole).join("") !== text) return undefined;
  let total = 0n;
  const places: number[] = [];
  for (const [, sign, digits, name = ""] of amounts) {
    const [field = "", length = 0n] = UNITS.get(name) ?? [];
    const amount = scaled(`${sign}${digits}`, name === "second" ? 6 : 0);
    if (amount === undefined || !field) return undefined;
    total += name === "second" ? amount : amount * length;
    places.push(FIELDS.indexOf(field));
  }
  const type = intervalType(FIELDS[Math.min(...places)] ?? "", FIELDS[Math.max(...places)] ?? "");
  return type && intervalOf(total, type);
}

export function unitsOf({ from, to }: DurationType | MonthsType): string[] {
  return FIELDS.slice(FIELDS.indexOf(from), FIELDS.indexOf(to) + 1);
}

/** Reads `1 12:30` or `2-6`, whose numbers are the type's units in order. */
export function fromDigits(text: string, type: DurationType | MonthsType, negate = false): Interval | undefined {
  const units = unitsOf(type);
  const separator = (unit: string) => (unit === "month" ? "-" : unit === "hour" ? " " : ":");
  const pattern = units.map(
    (unit, at) => `${at ? separator(unit) : ""}(\\d+${unit === "second" ? "(?:\\.\\d+)?" : ""})`,
  );
  const [, sign, ...numbers] = new RegExp(`^([+-]?)${pattern.join("")}$`).exec(text.trim()) ?? [];
  const lengths = units.map((unit) => UNITS.get(unit)?.[1] ?? 0n);
  const parts = numbers.map((digits, at) =>
    units[at] === "second"
      ? (scaled(digits.replace(/(\.\d{6}).*/, "$1"), 6) ?? 0n)
      : BigInt(digits) * (lengths[at] ?? 0n),
  );
  if (sign === undefined || parts.some((part, at) => at > 0 && part >= (lengths[at - 1] ?? 0n))) return undefined;
  const total = parts.reduce((sum, part) => sum + part);
  return intervalOf((sign === "-") === negate ? total : -total, type);
}

function intervalOf(total: bigint, type: DurationType | MonthsType): Interval {
  return type.kind === "months" ? { type, value: Number(total) } : { type, value: total };
}

/** Such as `INTERVAL '1 02:30' DAY TO MINUTE`. */
export function intervalText(value: bigint | number, type: DurationType | MonthsType): string {
  const digits = type.kind === "months" ? monthDigits(Math.abs(Number(value)), type) : dayDigits(BigInt(value), type);
  return `INTERVAL '${value < 0 ? "-" : ""}${digits}' ${printType(type).slice("interval ".length).toUpperCase()}`;
}

function monthDigits(months: number, { from, to }: MonthsType): string {
  if (from === "month") return String(months);
  return `${Math.floor(months / 12)}${to === "month" ? `-${months % 12}` : ""}`;
}

function dayDigits(micros: bigint, { from, to }: DurationType): string {
  let rest = magnitude(micros);
  const parts = DAY_TIME_UNITS.slice(DAY_TIME_UNITS.indexOf(from), DAY_TIME_UNITS.indexOf(to) + 1).map((unit) => {
    const count = rest / MICROS_IN[unit];
    rest %= MICROS_IN[unit];
    return unit === "day" ? String(count) : `${unit === from ? "" : unit === "hour" ? " " : ":"}${pad(count)}`;
  });
  return parts.join("") + (to === "second" ? fractionText(rest) : "");
}

/** Such as `1 years 2 months 3 days 4 hours`. */
export function calendarText([months, days, micros]: [number, number, bigint]): string {
  const seconds = magnitude(micros % MINUTE);
  const parts = [
    [Math.trunc(months / 12), "years"],
    [months % 12, "months"],
    [days, "days"],
    [micros / HOUR, "hours"],
    [(micros % HOUR) / MINUTE, "minutes"],
    [seconds && `${micros < 0n ? "-" : ""}${seconds / SECOND}${fractionText(seconds % SECOND)}`, "seconds"],
  ];
  return parts.flatMap(([count, unit]) => (count ? `${count} ${unit}` : [])).join(" ") || "0 seconds";
}
