import type { Value } from "@/lib/table/table";
import { castValue } from "../casts/cast-value";
import { refusal } from "../errors";
import { exactFromText, toDecimal } from "../numbers/exact";
import { timeInRecord } from "../time/in-records";
import * as T from "../types/type";
import type { CsvOptions } from "./line";

/** Stricter than a cast: an integer has no spaces around it, and a boolean is spelt out. `undefined` does not fit. */
export function cellToValue(text: string, type: T.Type, options: CsvOptions): Value | undefined {
  const castIf = (fits: boolean) => (fits ? castValue(text, T.STRING, type) : undefined);
  if (type.kind === "string") return text;
  if (type.kind === "bool") return castIf(/^(true|false)$/i.test(text));
  if (T.isTime(type)) return timeInRecord(text, type, options);
  if (!T.isNumeric(type))
    throw refusal(`Reading ${T.printType(type)} from CSV`, "Read it as a string, and convert that.");
  if (/(?!\d)\p{Nd}|0x.*p/iu.test(text))
    throw refusal(`Reading the number ${text} from CSV`, "Write it in digits 0 to 9.");
  if (type.kind === "decimal") return toDecimal(exactFromText(text.replaceAll(",", "")), type);
  return castIf((T.isInteger(type) ? /^[+-]?\d+$/ : /\d|NaN|Infinity|^-?Inf$/).test(text));
}
