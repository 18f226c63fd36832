import type { SchemaElement } from "hyparquet";
import { parseFloat16 } from "hyparquet/src/convert.js";
import { UserError } from "@/lib/problem/user-error";
import type { DataType, ScalarKind } from "../../data-type";
import type { Value } from "../../table";

/** A column's type, and the way to a value from what the file stores. */
export interface Leaf {
  type: DataType;
  read(stored: never): Value;
}

const JULIAN_DAY_OF_1970 = 2_440_588n;
const NANOSECONDS_A_DAY = 86_400_000_000_000n;
const TEXT = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The library's own conversions are not used, since they round decimals to floats and times to milliseconds. */
export function leafOf(element: SchemaElement): Leaf {
  const { type: physical, converted_type: converted, logical_type: logical } = element;
  const leaf = <Stored>(kind: ScalarKind, read: (stored: Stored) => Value = (stored) => stored as Value): Leaf => ({
    type: { kind },
    read,
  });
  const meaning =
    logical?.type === "INTEGER"
      ? `${logical.isSigned ? "INT" : "UINT"}_${logical.bitWidth}`
      : logical?.type === "TIMESTAMP"
        ? `TIMESTAMP_${logical.unit}`
        : (logical?.type ?? converted ?? physical);

  switch (meaning) {
    case "BOOLEAN":
      return leaf("bool");
    case "INT_8":
      return leaf("int8");
    case "INT_16":
    case "UINT_8":
      return leaf("int16");
    case "INT32":
    case "INT_32":
    case "UINT_16":
      return leaf("int32");
    case "INT64":
    case "INT_64":
      return leaf("int64");
    case "UINT_32":
      return leaf("int64", (stored: number) => BigInt(stored >>> 0));
    case "UINT_64":
      return {
        type: { kind: "decimal", precision: 20, scale: 0 },
        read: (stored: bigint) => BigInt.asUintN(64, stored),
      };
    case "FLOAT16":
      return leaf("float32", (stored: Uint8Array) => parseFloat16(stored) ?? null);
    case "FLOAT":
      return leaf("float32");
    case "DOUBLE":
      return leaf("float64");
    case "DECIMAL":
      return decimalLeaf(logical?.type === "DECIMAL" ? logical : element);
    case "DATE":
      return leaf("date");
    case "TIMESTAMP_MILLIS":
      return leaf("timestamp", (stored: bigint) => stored * 1000n);
    case "TIMESTAMP_MICROS":
      return leaf("timestamp");
    case "TIMESTAMP_NANOS":
      return leaf("timestamp", fromNanoseconds);
    case "INT96":
      return leaf("timestamp", (stored: bigint) =>
        fromNanoseconds(((stored >> 64n) - JULIAN_DAY_OF_1970) * NANOSECONDS_A_DAY + BigInt.asIntN(64, stored)),
      );
    case "STRING":
    case "UTF8":
    case "ENUM":
    case "JSON":
      return leaf("string", (stored: Uint8Array) => TEXT.decode(stored));
    case "UUID":
      return leaf("string", printUuid);
    case "BYTE_ARRAY":
    case "FIXED_LEN_BYTE_ARRAY":
      return leaf("binary", (stored: Uint8Array) => Uint8Array.from(stored));
    case "NULL":
      return leaf("void");
    default:
      throw new UserError(`Parquet's ${meaning} is no type that a table can hold. Save the column as text.`);
  }
}

function decimalLeaf({ precision = 38, scale = 0 }: { precision?: number; scale?: number }): Leaf {
  if (precision > 38) throw new UserError("A Decimal has at most 38 digits. Save the column with fewer, or as text.");
  const read = (stored: number | bigint | Uint8Array) =>
    stored instanceof Uint8Array
      ? BigInt.asIntN(
          8 * stored.length,
          stored.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
        )
      : BigInt(stored);
  return { type: { kind: "decimal", precision, scale }, read };
}

function fromNanoseconds(nanoseconds: bigint): bigint {
  if (nanoseconds % 1000n === 0n) return nanoseconds / 1000n;
  throw new UserError("A time is finer than a microsecond. Round the column to microseconds.");
}

function printUuid(bytes: Uint8Array): string {
  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
