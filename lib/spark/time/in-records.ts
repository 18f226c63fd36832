import type { Value } from "@/lib/table/table";
import { castValue } from "../casts/cast-value";
import { failIfOnceRead, parseDate } from "../java/parse-date";
import { isInstant, STRING, type Type } from "../types/type";
import { dateOf } from "./calendar";
import { clockTime } from "./settings";

const ENDS_WITH_ZONE = /:\d\d?:[\d.]+[^\d.]/;

/** A date or a timestamp in JSON or CSV. Nothing, if the text does not fit. */
export function timeInRecord(
  text: string,
  type: Type,
  formats: { dateformat?: string; timestampformat?: string },
): Value | undefined {
  const isDate = type.kind === "date";
  // Unlike a cast, this does not drop a zone that the type has no room for.
  if (!isDate && !isInstant(type)) return ENDS_WITH_ZONE.test(text.trim()) ? undefined : castValue(text, STRING, type);
  const pattern = isDate ? formats.dateformat : formats.timestampformat;
  const time = pattern ? parseDate(text, pattern) : castValue(text, STRING, type);
  if (time !== undefined) return pattern && isDate ? dateOf(clockTime(time as bigint)) : time;
  failIfOnceRead(text, pattern || (isDate ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss"));
  return pattern ? undefined : castValue(text.replace("GMT", ""), STRING, type);
}
