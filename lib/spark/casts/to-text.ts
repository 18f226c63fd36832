import { printDecimal } from "@/lib/table/number-text";
import type { Value } from "@/lib/table/table";
import { floatDigits } from "../java/float-digits";
import { calendarText, intervalText } from "../time/intervals";
import { clockTime } from "../time/settings";
import { dateText, timestampText } from "../time/text";
import type { Type } from "../types/type";

const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** A value cast to a string. `show` spells NULL and bytes in its own way. */
export function toText(value: Value, type: Type, style: "cast" | "show" = "cast"): string {
  if (value === null) return style === "show" ? "NULL" : "null";
  const part = (item: Value | undefined, itemType: Type) => toText(item ?? null, itemType, style);
  switch (type.kind) {
    case "float32":
    case "float64":
      return floatText(value as number, type.kind === "float32" ? 32 : 64);
    case "decimal":
      return (style === "show" ? printDecimal : decimalText)(value as bigint, type.scale);
    case "date":
      return dateText(value as number);
    case "timestamp":
      return timestampText(type.zoneless ? (value as bigint) : clockTime(value as bigint));
    case "duration":
    case "months":
      return intervalText(value as bigint | number, type);
    case "calendar":
      return calendarText(value as [number, number, bigint]);
    case "binary":
      return style === "show" ? `[${hexOf(value as Uint8Array, " ").toUpperCase()}]` : UTF8.decode(value as Uint8Array);
    case "array":
      return `[${(value as Value[]).map((item) => part(item, type.element)).join(", ")}]`;
    case "map": {
      const entries = (value as Value[][]).map(([key, item]) => `${part(key, type.key)} -> ${part(item, type.value)}`);
      return `{${entries.join(", ")}}`;
    }
    case "struct":
      return `{${type.fields.map((field, index) => part((value as Value[])[index], field.type)).join(", ")}}`;
    default:
      return String(value);
  }
}

/** As Java prints it: 12.0, 0.001, 1.0E7, 1.0E-4. */
export function floatText(value: number, bits: 32 | 64): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const { digits, exponent } = floatDigits(Math.abs(value), bits);
  const lead = String(digits).length - 1 + exponent;
  const isPlain = lead >= -3 && lead < 7;
  const places = isPlain ? -exponent : lead - exponent;
  const text = printDecimal(digits * 10n, places + 1).replace(/(?<=\.\d+?)0+$/, "");
  return `${value < 0 ? "-" : ""}${text}${isPlain ? "" : `E${lead}`}`;
}

/** Java's BigDecimal turns to an exponent below a millionth. */
function decimalText(digits: bigint, scale: number): string {
  const places = String(digits).replace("-", "").length - 1;
  return places - scale < -6 ? `${printDecimal(digits, places)}E${places - scale}` : printDecimal(digits, scale);
}

export function hexOf(bytes: Uint8Array, separator = ""): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(separator);
}

export function base64Of(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
