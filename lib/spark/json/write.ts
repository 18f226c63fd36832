import type { Value } from "@/lib/table/table";
import { base64Of, floatText, toText } from "../casts/to-text";
import { formatDate } from "../java/format-date";
import { DAY } from "../time/calendar";
import type { Type } from "../types/type";
import { isWhole, type Json } from "./read";

export interface JsonOptions {
  timestampformat?: string;
  dateformat?: string;
  ignorenullfields?: string;
  mode?: string;
}

const TIME_PATTERN = "yyyy-MM-dd'T'HH:mm:ss.SSS";

function quote(text: string): string {
  return JSON.stringify(text).replace(/\\\\|\\u00../g, (code) =>
    code.replace(/00../, (digits) => digits.toUpperCase()),
  );
}

/** Without spaces. A fraction is read as a double and printed again, as Spark's parser does. */
export function writeJson(json: Json): string {
  if (json === null || typeof json === "boolean") return String(json);
  if (typeof json === "string") return quote(json);
  if (json.kind === "array") return `[${json.items.map(writeJson).join(",")}]`;
  if (json.kind === "object")
    return `{${json.entries.map(([key, item]) => `${quote(key)}:${writeJson(item)}`).join(",")}}`;
  return isWhole(json) ? String(BigInt(json.text)) : floatJson(Number(json.text), 64);
}

function floatJson(value: number, bits: 32 | 64): string {
  return Number.isFinite(value) ? floatText(value, bits) : `"${value}"`;
}

export function valueToJson(value: Value, type: Type, options: JsonOptions): string {
  if (value === null) return "null";
  const part = (item: Value | undefined, itemType: Type) => valueToJson(item ?? null, itemType, options);
  switch (type.kind) {
    case "float32":
    case "float64":
      return floatJson(value as number, type.kind === "float32" ? 32 : 64);
    case "decimal":
      return toText(value, type);
    case "timestamp":
      return quote(
        type.zoneless
          ? formatDate(value as bigint, TIME_PATTERN, true)
          : formatDate(value as bigint, options.timestampformat ?? `${TIME_PATTERN}XXX`),
      );
    case "date":
      return quote(formatDate(BigInt(value as number) * DAY, options.dateformat ?? "yyyy-MM-dd", true));
    case "binary":
      return quote(base64Of(value as Uint8Array));
    case "array":
      return `[${(value as Value[]).map((item) => part(item, type.element)).join(",")}]`;
    case "map":
      return `{${(value as Value[][]).map(([key, item]) => `${quote(String(key))}:${part(item, type.value)}`).join(",")}}`;
    case "struct": {
      const keepsNulls = options.ignorenullfields?.toLowerCase() === "false";
      const entries = type.fields.flatMap((field, index) => {
        const item = (value as Value[])[index];
        return item === null && !keepsNulls ? [] : `${quote(field.name)}:${part(item, field.type)}`;
      });
      return `{${entries.join(",")}}`;
    }
    case "string":
    case "duration":
    case "months":
    case "calendar":
      return quote(toText(value, type));
    default:
      return String(value);
  }
}
