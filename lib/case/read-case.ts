import type { Location, Problem } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import { decodeText } from "@/lib/table/files/text/decode";
import { mention } from "@/lib/table/text";
import {
  AGGREGATION_LEVELS,
  CASE_KEYS,
  type Case,
  type CaseKey,
  COMPUTES,
  METHODS,
  type Method,
  RANGE_METHODS,
} from "./case";
import type { ReadFile } from "./data-path";
import { defaultMethod, readRoot } from "./read-root";
import { readCompare, readContext, readInstant, readLookback } from "./read-settings";
import { type FileAccess, readTable } from "./read-table";
import { readChoice, readEntries, readFlag, readJsonObject, readKeys, readText } from "./read-values";
import type { Entry } from "./yaml/node";
import { parseYaml } from "./yaml/parse";
import { Source } from "./yaml/source";

type Keys = Partial<Record<CaseKey, Entry>>;

/** The keys that only some methods use. */
const USED_BY: Partial<Record<CaseKey, Method[]>> = {
  start: ["transformation", ...RANGE_METHODS],
  end: ["transformation", ...RANGE_METHODS],
  aggregation_level: ["job"],
  timestamp_key: ["events"],
  max_lookback: ["range"],
  arguments: ["function"],
  entities: ["range", "tiles", "history"],
  events: ["events"],
};

/** Gives the case with any warnings, or null with the first error. */
export function readCase(
  path: string,
  content: string | Uint8Array,
  readFile: ReadFile,
): { case: Case | null; problems: Problem[] } {
  try {
    const source = new Source(path, typeof content === "string" ? content : decodeText(path, content));
    const keys = readKeys(source, readRoot(source, parseYaml(source).root).entries, CASE_KEYS, "A case");
    const method = readMethod(source, keys);
    const problems: Problem[] = [];
    for (const name of CASE_KEYS) {
      const entry = keys[name];
      if (!entry || USED_BY[name]?.includes(method) !== false) continue;
      const message = `The method ${method} does not use ${name}. Remove it, or change the method.`;
      problems.push({ ...source.locate(entry.key), severity: "warning", message });
      delete keys[name];
    }
    return { case: buildCase(source, keys, method, { readFile, problems }), problems };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { case: null, problems: [error.toProblem({ file: path, line: 1 })] };
  }
}

function readMethod(source: Source, keys: Keys): Method {
  if (keys.view && keys.function) {
    throw source.fault(keys.function.key, "A case tests a view or a function, not both. Remove one.");
  }
  if (!keys.view && !keys.function) {
    throw new UserError("The case does not say what it tests. Add `view: name`, or `function: module.name`.");
  }
  if (!keys.method) return defaultMethod(keys);
  const method = readChoice(source, keys.method, METHODS);
  if (keys.view && method === "function") {
    throw source.fault(
      keys.method.value,
      "This method tests no view. Write `function: module.name` in place of `view`.",
    );
  }
  if (keys.function && method !== "function") {
    throw source.fault(keys.method.value, `The method ${method} tests a view. Write \`method: function\`.`);
  }
  return method;
}

function buildCase(source: Source, keys: Keys, method: Method, access: FileAccess): Case {
  const subject = (keys.view ?? keys.function) as Entry;
  const locations = Object.fromEntries(CASE_KEYS.map((name) => [name, source.locate((keys[name] ?? subject).key)]));
  const optional = <Result>(entry: Entry | undefined, read: (source: Source, entry: Entry) => Result) =>
    entry ? read(source, entry) : null;
  const table = (_: Source, entry: Entry) => readTable(source, entry, access);

  if (keys.expected && keys.error) {
    throw source.fault(keys.error.key, "A case expects a table or an error, not both. Remove one.");
  }
  if (method === "events" && !keys.events) {
    const remedy = "Add `events:` with the columns and rows for which features are wanted.";
    throw source.fault((keys.method ?? subject).key, `The method events needs a table of events. ${remedy}`);
  }
  const inputs = keys.inputs ? readEntries(source, keys.inputs, "inputs: {transactions: {file: data.csv}}") : [];
  return {
    path: source.file,
    subject: method === "function" ? readFunctionName(source, subject) : readText(source, subject),
    description: optional(keys.description, readText),
    method,
    compute: keys.compute ? readChoice(source, keys.compute, COMPUTES) : null,
    range: readRange(source, keys, method),
    maxLookback: optional(keys.max_lookback, readLookback),
    aggregationLevel: keys.aggregation_level ? readChoice(source, keys.aggregation_level, AGGREGATION_LEVELS) : null,
    timestampKey: optional(keys.timestamp_key, readText),
    byPeriod: optional(keys.by_period, readFlag) ?? false,
    now: optional(keys.now, readInstant),
    arguments: optional(keys.arguments, readJsonObject),
    context: optional(keys.context, readContext),
    inputs: new Map(inputs.map((input) => [input.key.text, table(source, input)])),
    entities: optional(keys.entities, table),
    events: optional(keys.events, table),
    expected: optional(keys.expected, table),
    error: optional(keys.error, readError),
    compare: readCompare(source, keys.compare),
    locations: locations as Record<CaseKey, Location>,
  };
}

function readFunctionName(source: Source, entry: Entry): string {
  const name = readText(source, entry);
  if (/^[^\s./\\:]+(\.[^\s./\\:]+)+$/.test(name)) return name;
  const remedy = "Write its module and its name, like jobs.clean.drop_refunds.";
  throw source.fault(entry.value, `${mention(name)} does not name a function. ${remedy}`);
}

function readRange(source: Source, keys: Keys, method: Method): Case["range"] {
  if (keys.start && keys.end) {
    const range = { start: readInstant(source, keys.start), end: readInstant(source, keys.end) };
    if (range.start < range.end) return range;
    throw source.fault(keys.end.value, "The end is not after the start. Make it later: the range leaves its end out.");
  }
  const asker = keys.start ?? keys.end ?? (RANGE_METHODS.some((each) => each === method) ? keys.method : undefined);
  if (!asker) return null;
  const missing = ["start", "end"].filter((name) => !(name in keys));
  const remedy = `Add ${missing.length > 1 ? "them" : "it"} like \`${missing[0]}: 2024-03-01T00:00:00Z\`.`;
  throw source.fault(asker.key, `The case has no ${missing.join(" and no ")}. ${remedy}`);
}

/** Every message contains the empty text, so such a case would pass on any failure at all. */
function readError(source: Source, entry: Entry): string {
  const text = readText(source, entry).trim();
  if (text === "") throw source.fault(entry.value, "The expected error is empty. Write a part of its message.");
  return text;
}
