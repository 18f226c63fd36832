import type { Value } from "@/lib/table/table";
import { castValue } from "../casts/cast-value";
import { badValue, refusal } from "../errors";
import { exactFromText, fittingInteger, toDecimal } from "../numbers/exact";
import { SECOND } from "../time/calendar";
import { timeInRecord } from "../time/in-records";
import * as T from "../types/type";
import { isKind, isWhole, type Json, readJson } from "./read";
import { type JsonOptions, writeJson } from "./write";

// JSON to a value of a given type, as from_json and the file reader do it.

/** A struct's field that does not fit its type is NULL, and the other fields are kept. */
export function jsonToValue(text: string, type: T.Type, options: JsonOptions): Value {
  if (text.trim() === "") return null;
  const json = readJson(text, "schema");
  const conversion = new Conversion(options);
  const isOneOfMany = type.kind === "array" && type.element.kind === "struct" && isKind(json, "object");
  const value =
    json === undefined || json === null
      ? undefined
      : conversion.convert(isOneOfMany ? { kind: "array", items: [json] } : json, type);
  if ((value === undefined || conversion.isPartial) && options.mode?.toUpperCase() === "FAILFAST") {
    throw badValue(
      `The JSON ${text.slice(0, 80)} does not fit ${T.printType(type)}. Mend it, or use the mode PERMISSIVE.`,
    );
  }
  return value ?? (type.kind === "struct" ? type.fields.map(() => null) : null);
}

class Conversion {
  isPartial = false;

  constructor(private readonly options: JsonOptions) {}

  /** `undefined` means that it does not fit. */
  convert(json: Json, type: T.Type): Value | undefined {
    if (json === null) return null;
    const all = (items: (Value | undefined)[]) => (items.includes(undefined) ? undefined : (items as Value[]));
    switch (type.kind) {
      case "string":
        return typeof json === "string" ? json : writeJson(json);
      case "array":
        return isKind(json, "array") ? all(json.items.map((item) => this.convert(item, type.element))) : undefined;
      case "map":
        return isKind(json, "object")
          ? all(json.entries.map(([key, item]) => all([key, this.convert(item, type.value)])))
          : undefined;
      case "struct": {
        if (!isKind(json, "object")) return undefined;
        const entries = new Map(json.entries);
        return type.fields.map((field) => {
          const value = this.convert(entries.get(field.name) ?? null, field.type);
          this.isPartial ||= value === undefined;
          return value ?? null;
        });
      }
      case "bool":
        return typeof json === "boolean" ? json : undefined;
      default:
        if (typeof json === "string")
          return json === "" && type.kind !== "binary" ? undefined : this.fromString(json, type);
        return isKind(json, "number") ? fromNumber(json, type) : undefined;
    }
  }

  private fromString(text: string, type: T.Type): Value | undefined {
    if (T.isFloat(type))
      return /^(NaN|[+-]?Infinity|[+-]INF)$/.test(text) ? castValue(text, T.STRING, type) : undefined;
    if (type.kind === "decimal") return toDecimal(exactFromText(text.replaceAll(",", "")), type);
    if (type.kind === "binary")
      return /^([\w+/]{4})*([\w+/]{2}[\w+/=]=)?$/.test(text)
        ? Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))
        : undefined;
    if (T.isInterval(type)) throw refusal("Reading an interval from JSON", "Read it as a string, and cast that.");
    const time = T.isTime(type) ? timeInRecord(text, type, this.options) : undefined;
    if (time === undefined && type.kind === "date" && !this.options.dateformat && /^[+-]?\d+$/.test(text))
      throw refusal(`Reading "${text}" from JSON as a date`, "Spark takes it for days since 1970. Give a dateFormat.");
    return time;
  }
}

function fromNumber(number: { text: string }, type: T.Type): Value | undefined {
  if (T.isFloat(type)) return castValue(number.text, T.STRING, type);
  if (type.kind === "decimal") return toDecimal(exactFromText(number.text), type);
  if (!isWhole(number)) return undefined;
  if (type.kind === "timestamp") return BigInt(number.text) * SECOND;
  return T.isInteger(type) ? fittingInteger(BigInt(number.text), type) : undefined;
}
