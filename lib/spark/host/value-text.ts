import type { DataType } from "@/lib/table/data-type";
import { printDecimal, scaled } from "@/lib/table/number-text";
import type { Value } from "@/lib/table/table";
import { tooFarInTime } from "../errors";
import { civilOf, clockOf, DAY, daysOf, floorDivide, pad } from "../time/calendar";

// Values as DuckDB casts them to and from VARCHAR, which is the only type that a host function can take and give.

export function writeValue(value: Exclude<Value, null>, type: DataType, depth = 0): string {
  const part = (item: Value | undefined, itemType: DataType) => writePart(item ?? null, itemType, depth + 1);
  switch (type.kind) {
    case "float32":
    case "float64":
      return Object.is(value, -0) ? "-0.0" : String(value);
    case "decimal":
      return printDecimal(value as bigint, type.scale);
    case "date":
      return writeDate(value as number);
    case "timestamp": {
      const { hour, minute, second, micros } = clockOf(value as bigint);
      const clock = `${pad(hour)}:${pad(minute)}:${pad(second)}${micros ? `.${pad(micros, 6)}` : ""}`;
      return `${writeDate(Number(floorDivide(value as bigint, DAY)))} ${clock}`;
    }
    case "binary":
      return Array.from(value as Uint8Array, (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
    case "array":
      return `[${(value as Value[]).map((item) => part(item, type.element)).join(",")}]`;
    case "map": {
      const entry = ([key, item]: Value[]) => `${part(key, type.key)}=${part(item, type.value)}`;
      return `{${(value as Value[][]).map(entry).join(",")}}`;
    }
    case "struct":
      return `(${type.fields.map((field, at) => part((value as Value[])[at], field.type)).join(",")})`;
    default:
      return String(value);
  }
}

/** From this depth on, DuckDB's cast takes a bracket inside quotes for a real one. So strings there are URL-encoded. */
export const ENCODED_FROM_DEPTH = 2;

function writePart(value: Value, type: DataType, depth: number): string {
  if (value === null) return "NULL";
  if (typeof value === "string" && depth >= ENCODED_FROM_DEPTH) {
    return `'${value.replace(/[%'"\\()[\]{}]/g, (one) => `%${one.charCodeAt(0).toString(16)}`)}'`;
  }
  const text = writeValue(value, type, depth);
  return Array.isArray(value) ? text : `'${text.replace(/['\\]/g, "\\$&")}'`;
}

/** DuckDB's timestamps end a little before Spark's, where an overflow leaves them. */
const MOST_DAYS = 100_000_000;

function writeDate(days: number): string {
  if (Math.abs(days) > MOST_DAYS) throw tooFarInTime();
  const { year, month, day } = civilOf(days);
  return `${pad(year > 0 ? year : 1 - year, 4)}-${pad(month)}-${pad(day)}${year > 0 ? "" : " (BC)"}`;
}

export function readValue(text: string, type: DataType): Value {
  switch (type.kind) {
    case "string":
      return text;
    case "bool":
      return text === "true";
    case "int64":
    case "duration":
      return BigInt(text);
    case "float32":
      return Math.fround(Number(text.replace("inf", "Infinity")));
    case "float64":
      return Number(text.replace("inf", "Infinity"));
    case "decimal":
      return scaled(text, type.scale) ?? null;
    case "date":
      return Number(readTime(text) / DAY);
    case "timestamp":
      return readTime(text);
    case "binary":
      return Uint8Array.from(text.match(/\\x..|./gs) ?? [], (byte) =>
        byte.length > 1 ? Number.parseInt(byte.slice(2), 16) : byte.charCodeAt(0),
      );
    case "array":
    case "map":
    case "struct":
      return new NestedReader(text).part(type);
    default:
      return Number(text);
  }
}

const TIME = /^(\d+)-(\d\d)-(\d\d)( \(BC\))?(?: (\d\d):(\d\d):(\d\d)(?:\.(\d+))?)?$/;

function readTime(text: string): bigint {
  const [, year, month, day, beforeChrist, hour = 0, minute = 0, second = 0, fraction = ""] = TIME.exec(text) ?? [];
  const days = daysOf(beforeChrist ? 1 - Number(year) : Number(year), Number(month), Number(day));
  const seconds = days * 86_400 + Number(hour) * 3600 + Number(minute) * 60 + Number(second);
  return BigInt(seconds) * 1_000_000n + BigInt(fraction.padEnd(6, "0"));
}

const BARE = /[^,\]}=]*/y;

class NestedReader {
  private at = 0;

  constructor(private readonly text: string) {}

  part(type: DataType): Value {
    const opening = this.text[this.at];
    if (opening === "'") return readValue(this.quoted(), type);
    if (opening === "[" && type.kind === "array") return this.items("]", () => this.part(type.element));
    if (opening === "{" && type.kind === "map") {
      return this.items("}", () => [this.part(type.key), this.after("=").part(type.value)]);
    }
    if (opening === "{" && type.kind === "struct") {
      return this.items("}", (index) => {
        this.quoted();
        return this.after(": ").part(type.fields[index]?.type as DataType);
      });
    }
    BARE.lastIndex = this.at;
    const bare = BARE.exec(this.text)?.[0] ?? "";
    this.at += bare.length;
    return bare === "NULL" ? null : readValue(bare, type);
  }

  private items(closing: string, read: (index: number) => Value): Value[] {
    const items: Value[] = [];
    this.at += 1;
    while (this.text[this.at] !== closing) {
      if (items.length > 0) this.after(", ");
      items.push(read(items.length));
    }
    this.at += 1;
    return items;
  }

  private quoted(): string {
    const start = this.at + 1;
    let end = start;
    while (this.text[end] !== "'") end += this.text[end] === "\\" ? 2 : 1;
    this.at = end + 1;
    return this.text.slice(start, end).replace(/\\(.)/gs, "$1");
  }

  private after(separator: string): this {
    if (!this.text.startsWith(separator, this.at)) throw new Error(`DuckDB wrote an unexpected value: ${this.text}`);
    this.at += separator.length;
    return this;
  }
}
