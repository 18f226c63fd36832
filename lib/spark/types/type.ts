import type { DataType } from "@/lib/table/data-type";

// Spark's types. They are the tables' types, with what Spark adds: intervals, and whether a part may be NULL.

export const DAY_TIME_UNITS = ["day", "hour", "minute", "second"] as const;
export type DayTimeUnit = (typeof DAY_TIME_UNITS)[number];
export const YEAR_MONTH_UNITS = ["year", "month"] as const;
export type YearMonthUnit = (typeof YEAR_MONTH_UNITS)[number];

export const INTEGER_BITS = { int8: 8, int16: 16, int32: 32, int64: 64 } as const;
export type IntegerType = { kind: keyof typeof INTEGER_BITS };
export type FloatType = { kind: "float32" | "float64" };
export type DecimalType = { kind: "decimal"; precision: number; scale: number };
export type DurationType = { kind: "duration"; from: DayTimeUnit; to: DayTimeUnit };
export type MonthsType = { kind: "months"; from: YearMonthUnit; to: YearMonthUnit };
export type ArrayType = { kind: "array"; element: Type; containsNull: boolean };
export type MapType = { kind: "map"; key: Type; value: Type; containsNull: boolean };
export type StructType = { kind: "struct"; fields: StructField[] };

export interface StructField {
  name: string;
  type: Type;
  nullable: boolean;
  metadata?: Record<string, unknown>;
}

export type Type =
  | { kind: "string" | "bool" | "date" | "binary" | "void" }
  /** An instant, held as its time in UTC. One without a zone is a time on a clock. */
  | { kind: "timestamp"; zoneless?: boolean }
  /** Months, days and microseconds, kept apart. */
  | { kind: "calendar" }
  | IntegerType
  | FloatType
  | DecimalType
  | DurationType
  | MonthsType
  | ArrayType
  | MapType
  | StructType;

/** A type that also tells TypeScript how its values are held. */
export type Of<Held, T extends Type = Type> = T & { readonly held?: [Held] };

export const VOID: Of<null> = { kind: "void" };
export const STRING: Of<string> = { kind: "string" };
export const BOOLEAN: Of<boolean> = { kind: "bool" };
export const TINYINT: Of<number, IntegerType> = { kind: "int8" };
export const SMALLINT: Of<number, IntegerType> = { kind: "int16" };
export const INT: Of<number, IntegerType> = { kind: "int32" };
export const BIGINT: Of<bigint, IntegerType> = { kind: "int64" };
export const FLOAT: Of<number> = { kind: "float32" };
export const DOUBLE: Of<number> = { kind: "float64" };
export const DATE: Of<number> = { kind: "date" };
export const TIMESTAMP: Of<bigint> = { kind: "timestamp" };
export const TIMESTAMP_NTZ: Of<bigint> = { kind: "timestamp", zoneless: true };
export const BINARY: Of<Uint8Array> = { kind: "binary" };
export const DURATION: Of<bigint, DurationType> = { kind: "duration", from: "day", to: "second" };
export const MONTHS: Of<number, MonthsType> = { kind: "months", from: "year", to: "month" };
export const CALENDAR: Of<[months: number, days: number, micros: bigint]> = { kind: "calendar" };

export const MAX_PRECISION = 38;

export function decimal(precision: number, scale: number): Of<bigint, DecimalType> {
  return { kind: "decimal", precision: Math.min(precision, MAX_PRECISION), scale: Math.min(scale, MAX_PRECISION) };
}

export function arrayOf<Held>(element: Of<Held>, containsNull = true): Of<(Held | null)[], ArrayType> {
  return { kind: "array", element, containsNull };
}

export function mapOf(key: Type, value: Type, containsNull = true): MapType {
  return { kind: "map", key, value, containsNull };
}

export function structOf(fields: readonly { name: string; type: Type; nullable?: boolean }[]): StructType {
  return { kind: "struct", fields: fields.map(({ name, type, nullable = true }) => ({ name, type, nullable })) };
}

export function entryOf({ key, value, containsNull }: MapType): StructType {
  return structOf([
    { name: "key", type: key, nullable: false },
    { name: "value", type: value, nullable: containsNull },
  ]);
}

export function allNullable(type: Type): Type {
  if (type.kind === "array") return arrayOf(allNullable(type.element));
  if (type.kind === "map") return mapOf(allNullable(type.key), allNullable(type.value));
  return type.kind === "struct"
    ? structOf(type.fields.map((field) => ({ name: field.name, type: allNullable(field.type) })))
    : type;
}

export function isInteger(type: Type): type is IntegerType {
  return type.kind in INTEGER_BITS;
}

export function isFloat(type: Type): type is FloatType {
  return type.kind === "float32" || type.kind === "float64";
}

export function isNumeric(type: Type): type is IntegerType | FloatType | DecimalType {
  return isInteger(type) || isFloat(type) || type.kind === "decimal";
}

export function isTime({ kind }: Type): boolean {
  return kind === "date" || kind === "timestamp";
}

export function isInstant(type: Type): boolean {
  return type.kind === "timestamp" && !type.zoneless;
}

export function isInterval({ kind }: Type): boolean {
  return kind === "duration" || kind === "months" || kind === "calendar";
}

export function isNested(type: Type): type is ArrayType | MapType | StructType {
  return type.kind === "array" || type.kind === "map" || type.kind === "struct";
}

/** The types directly inside it. */
export function partsOf(type: Type): Type[] {
  if (type.kind === "array") return [type.element];
  if (type.kind === "map") return [type.key, type.value];
  return type.kind === "struct" ? type.fields.map((field) => field.type) : [];
}

/** Whether the type passes the test, or any type inside it does. */
export function holds(type: Type, test: (part: Type) => boolean): boolean {
  return test(type) || partsOf(type).some((part) => holds(part, test));
}

export function isOrderable(type: Type): boolean {
  return !holds(type, ({ kind }) => kind === "map" || kind === "calendar");
}

/** Whatever may be NULL. */
export function sameType(a: Type, b: Type): boolean {
  return a === b || printType(a) === printType(b);
}

export const SCALAR_NAMES = {
  string: "string",
  bool: "boolean",
  int8: "tinyint",
  int16: "smallint",
  int32: "int",
  int64: "bigint",
  float32: "float",
  float64: "double",
  date: "date",
  binary: "binary",
  void: "void",
  calendar: "interval",
} as const;

/** As `simpleString` has it. */
export function printType(type: Type): string {
  switch (type.kind) {
    case "timestamp":
      return type.zoneless ? "timestamp_ntz" : "timestamp";
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "duration":
    case "months":
      return `interval ${type.from}${type.from === type.to ? "" : ` to ${type.to}`}`;
    case "array":
      return `array<${printType(type.element)}>`;
    case "map":
      return `map<${printType(type.key)},${printType(type.value)}>`;
    case "struct":
      return `struct<${type.fields.map((field) => `${field.name}:${printType(field.type)}`).join(",")}>`;
    default:
      return SCALAR_NAMES[type.kind];
  }
}

const CALENDAR_PARTS = structOf([
  { name: "months", type: INT },
  { name: "days", type: INT },
  { name: "micros", type: BIGINT },
]);

/** The type in which the database holds it. */
export function storageOf(type: Type): DataType {
  switch (type.kind) {
    case "months":
      return { kind: "int32" };
    case "calendar":
      return storageOf(CALENDAR_PARTS);
    case "decimal":
      return type;
    case "array":
      return { kind: "array", element: storageOf(type.element) };
    case "map":
      return { kind: "map", key: storageOf(type.key), value: storageOf(type.value) };
    case "struct":
      return { kind: "struct", fields: type.fields.map(({ name, type }) => ({ name, type: storageOf(type) })) };
    default:
      return { kind: type.kind };
  }
}

export function fromStorage(type: DataType): Type {
  switch (type.kind) {
    case "duration":
      return DURATION;
    case "decimal":
      return type;
    case "array":
      return arrayOf(fromStorage(type.element));
    case "map":
      return mapOf(fromStorage(type.key), fromStorage(type.value));
    case "struct":
      return structOf(type.fields.map(({ name, type }) => ({ name, type: fromStorage(type) })));
    default:
      return { kind: type.kind };
  }
}
