import { z } from "zod";

/** `int8`, `int16`, `binary`, `duration` and `void` are no feature types, but a Spark query can return them. */
export const SCALAR_KINDS = [
  "string",
  "bool",
  "int8",
  "int16",
  "int32",
  "int64",
  "float32",
  "float64",
  "timestamp",
  "date",
  "duration",
  "binary",
  "void",
] as const;
export type ScalarKind = (typeof SCALAR_KINDS)[number];

export type DataType =
  | { kind: ScalarKind }
  | { kind: "decimal"; precision: number; scale: number }
  | { kind: "array"; element: DataType }
  | { kind: "map"; key: DataType; value: DataType }
  | { kind: "struct"; fields: Field[] };

export interface Field {
  name: string;
  type: DataType;
}

export const dataTypeSchema: z.ZodType<DataType> = z.lazy(() =>
  z.discriminatedUnion("kind", [
    z.object({ kind: z.enum(SCALAR_KINDS) }),
    z.object({ kind: z.literal("decimal"), precision: z.int().min(1).max(38), scale: z.int().min(0).max(38) }),
    z.object({ kind: z.literal("array"), element: dataTypeSchema }),
    z.object({ kind: z.literal("map"), key: dataTypeSchema, value: dataTypeSchema }),
    z.object({ kind: z.literal("struct"), fields: z.array(fieldSchema) }),
  ]),
);
export const fieldSchema = z.object({ name: z.string(), type: dataTypeSchema });

export const STRING: DataType = { kind: "string" };
export const BOOL: DataType = { kind: "bool" };
export const INT32: DataType = { kind: "int32" };
export const INT64: DataType = { kind: "int64" };
export const FLOAT64: DataType = { kind: "float64" };
export const TIMESTAMP: DataType = { kind: "timestamp" };

export function isInteger({ kind }: DataType): boolean {
  return kind === "int8" || kind === "int16" || kind === "int32" || kind === "int64";
}

export function isFloat({ kind }: DataType): boolean {
  return kind === "float32" || kind === "float64";
}

export function isNumeric(type: DataType): boolean {
  return isInteger(type) || isFloat(type) || type.kind === "decimal";
}

export function sameType(a: DataType, b: DataType): boolean {
  return printType(a) === printType(b);
}

/** The spelling of case files and messages, such as `Array(Int64)`. */
export function printType(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `Decimal(${type.precision}, ${type.scale})`;
    case "array":
      return `Array(${printType(type.element)})`;
    case "map":
      return `Map(${printType(type.key)}, ${printType(type.value)})`;
    case "struct":
      return `Struct(${type.fields.map(printStructField).join(", ")})`;
    default:
      return type.kind.charAt(0).toUpperCase() + type.kind.slice(1);
  }
}

function printStructField({ name, type }: Field): string {
  return `${/^\w+$/.test(name) ? name : JSON.stringify(name)}: ${printType(type)}`;
}
