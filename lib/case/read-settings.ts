import type { Duration, Instant } from "@/lib/model/time";
import { type CompareOptions, DEFAULT_COMPARE, parseTolerance } from "@/lib/table/compare";
import { mention } from "@/lib/table/text";
import { parseDuration, parseTimestamp } from "@/lib/table/time-text";
import type { CaseContext } from "./case";
import { readChoice, readEntries, readFlag, readJsonObject, readKeys, readParsed, readText } from "./read-values";
import { type Entry, isNull } from "./yaml/node";
import type { Source } from "./yaml/source";

export function readInstant(source: Source, entry: Entry): Instant {
  return readParsed(source, entry, parseTimestamp);
}

export function readLookback(source: Source, entry: Entry): Duration {
  const duration = readParsed(source, entry, parseDuration);
  if (duration < 0n) throw source.fault(entry.value, `${entry.key.text} cannot be negative. Remove the minus sign.`);
  return duration;
}

export function readContext(source: Source, entry: Entry): CaseContext {
  const entries = readEntries(source, entry, "context: {secrets: {name: value}}");
  const keys = readKeys(source, entries, ["secrets", "resources", "request_timestamp"], "context");
  const secrets = keys.secrets ? readEntries(source, keys.secrets, "secrets: {name: value}") : [];
  const blank = secrets.find(({ value }) => isNull(value));
  if (blank) throw source.fault(blank.key, `The secret ${mention(blank.key.text)} has no value. Give it a text.`);
  return {
    secrets: Object.fromEntries(secrets.map((secret) => [secret.key.text, readText(source, secret)])),
    resources: keys.resources ? readJsonObject(source, keys.resources) : "{}",
    requestTimestamp: keys.request_timestamp ? readInstant(source, keys.request_timestamp) : null,
  };
}

export function readCompare(source: Source, entry: Entry | undefined): CompareOptions {
  const entries = entry ? readEntries(source, entry, "compare: {ordered: true}") : [];
  const keys = readKeys(source, entries, ["ordered", "columns", "relative", "absolute"], "compare");
  return {
    ordered: keys.ordered ? readFlag(source, keys.ordered) : DEFAULT_COMPARE.ordered,
    columns: keys.columns ? readChoice(source, keys.columns, ["all", "listed"]) : DEFAULT_COMPARE.columns,
    relative: keys.relative
      ? readParsed(source, keys.relative, (text) => parseTolerance("relative", text))
      : DEFAULT_COMPARE.relative,
    absolute: keys.absolute
      ? readParsed(source, keys.absolute, (text) => parseTolerance("absolute", text))
      : DEFAULT_COMPARE.absolute,
  };
}
