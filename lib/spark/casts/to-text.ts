import { printDecimal, printFloating } from "@/lib/table/number-text";
import type { Value } from "@/lib/table/table";
import { divideRounding, powerOfTen } from "../numbers/exact";
import { calendarText, intervalText } from "../time/intervals";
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
      return timestampText(value as bigint);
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
  if (Number.isInteger(value) && Math.abs(value) >= 1e7 && Math.abs(value) < 2 ** 63)
    return wholeFloatText(value, bits);
  const shortest = Number(printFloating(value, bits));
  const isPlain = Math.abs(shortest) >= 1e-3 && Math.abs(shortest) < 1e7;
  const [digits = "", exponent] = (isPlain ? String(shortest) : shortest.toExponential()).split("e");
  return `${digits}${digits.includes(".") ? "" : ".0"}${exponent ? `E${Number(exponent)}` : ""}`;
}

/** Java 17 prints a large whole number with all the digits that might matter, and not with the fewest. */
function wholeFloatText(value: number, bits: 32 | 64): string {
  const whole = BigInt(Math.abs(value));
  const spareBits = whole.toString(2).length - 2 - (bits === 32 ? 24 : 53);
  const dropped = spareBits > 1 ? String(2n ** BigInt(spareBits)).length - 1 : 0;
  const digits = String(divideRounding(whole, powerOfTen(dropped), "halfUp"));
  return `${value < 0 ? "-" : ""}${digits[0]}.${digits.slice(1).replace(/0+$/, "") || "0"}E${digits.length - 1 + dropped}`;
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
