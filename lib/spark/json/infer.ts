import { invalid } from "../errors";
import { asDecimal, widerDecimal } from "../types/coercion";
import * as T from "../types/type";
import { isKind, isWhole, type Json, readJson } from "./read";

/** The type that Spark infers for all these values. Fields are sorted by name, and whatever conflicts is a string. */
export function inferJsonType(values: readonly Json[]): T.Type {
  const present = values.filter((value) => value !== null);
  const kinds = new Set(present.map((value) => (typeof value === "object" ? value.kind : typeof value)));
  const parts = present.filter((value) => typeof value === "object");
  if (kinds.size !== 1 || kinds.has("string")) return T.STRING;
  if (kinds.has("boolean")) return T.BOOLEAN;
  if (kinds.has("array"))
    return T.arrayOf(inferJsonType(parts.flatMap((part) => (part.kind === "array" ? part.items : []))));
  if (kinds.has("number")) return numberType(parts.filter((part) => part.kind === "number"));
  const byName = new Map<string, Json[]>();
  for (const [name, item] of parts.flatMap((part) => (part.kind === "object" ? part.entries : []))) {
    if (!byName.get(name)?.push(item)) byName.set(name, [item]);
  }
  const fields = [...byName]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, items]) => ({ name, type: inferJsonType(items) }));
  return T.structOf(fields.filter(({ type }) => type.kind !== "struct" || type.fields.length > 0));
}

/** The columns of a JSON file, in which each text is an object or an array of them. */
export function inferRecordType(texts: readonly string[]): T.Type {
  const records = texts.flatMap((text) => {
    const json = readJson(text, "schema");
    const items = isKind(json, "array") ? json.items : [json];
    if (items.every((item) => isKind(item, "object"))) return items;
    throw invalid(
      "MALFORMED_RECORD",
      `The JSON file has a line that is not an object: ${text.slice(0, 60)}. Mend it, or set the option multiLine.`,
    );
  });
  if (records.length === 0) throw invalid("UNABLE_TO_INFER_SCHEMA", "The JSON file has no records. Give a schema.");
  return inferJsonType(records);
}

function numberType(numbers: { text: string }[]): T.Type {
  if (!numbers.every(isWhole)) return T.DOUBLE;
  const large = numbers.filter(({ text }) => BigInt.asIntN(64, BigInt(text)) !== BigInt(text));
  const digits = large.reduce((most, { text }) => Math.max(most, text.replace("-", "").length), 0);
  if (digits === 0 || digits > T.MAX_PRECISION) return digits ? T.DOUBLE : T.BIGINT;
  return large.length === numbers.length
    ? T.decimal(digits, 0)
    : widerDecimal(T.decimal(digits, 0), asDecimal(T.BIGINT));
}
