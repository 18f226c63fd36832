import { offer } from "@/lib/problem/suggest";
import { mention } from "@/lib/table/text";
import type { JsonText } from "./case";
import { type Entry, isNull, type Node } from "./yaml/node";
import type { Source } from "./yaml/source";

// Readers for the value of one key. Each throws a `UserError` that points at it.

/** The entries of a mapping whose keys are the user's to choose. `example` shows the right shape. */
export function readEntries(source: Source, { key, value }: Entry, example: string): Entry[] {
  if (isNull(value)) return [];
  if (value.kind !== "pairs") {
    throw source.fault(key, `${mention(key.text)} must hold keys with values. Write it like \`${example}\`.`);
  }
  refuseRepeats(source, value.entries);
  return value.entries;
}

export function refuseRepeats(source: Source, entries: readonly Entry[]): void {
  const seen = new Set<string>();
  for (const { key } of entries) {
    if (seen.has(key.text)) throw source.fault(key, `${mention(key.text)} is there twice. Remove or rename one.`);
    seen.add(key.text);
  }
}

/** The entries by name. A key with no value counts as absent. */
export function readKeys<Key extends string>(
  source: Source,
  entries: readonly Entry[],
  known: readonly Key[],
  owner: string,
): Partial<Record<Key, Entry>> {
  const found: Partial<Record<Key, Entry>> = {};
  for (const entry of entries) {
    const { text } = entry.key;
    const name = known.find((candidate) => candidate === text);
    if (!name) throw source.fault(entry.key, `${owner} has no key ${mention(text)}. ${offer(text, known, "Its keys")}`);
    if (!isNull(entry.value)) found[name] = entry;
  }
  return found;
}

export function readText(source: Source, { key, value }: Entry): string {
  if (value.kind === "scalar") return value.text;
  throw source.fault(value, `${mention(key.text)} must be a single value. If this is text, put it in quotes.`);
}

export function readParsed<Result>(source: Source, entry: Entry, parse: (text: string) => Result): Result {
  return source.at(entry.value, () => parse(readText(source, entry).trim()), `${entry.key.text}: `);
}

export function readChoice<Choice extends string>(source: Source, entry: Entry, choices: readonly Choice[]): Choice {
  const text = readText(source, entry);
  const choice = choices.find((candidate) => candidate === text);
  if (choice) return choice;
  throw source.fault(
    entry.value,
    `${entry.key.text} cannot be ${mention(text)}. ${offer(text, choices, "The choices")}`,
  );
}

export function readFlag(source: Source, entry: Entry): boolean {
  const text = readText(source, entry);
  if (/^(true|false)$/i.test(text)) return /^t/i.test(text);
  throw source.fault(entry.value, `${entry.key.text} cannot be ${mention(text)}. Write true or false.`);
}

/** Data that no column gives a type to, so its spelling decides. */
export function readJsonObject(source: Source, entry: Entry): JsonText {
  const print = (node: Node): string => {
    if (node.kind === "list") return `[${node.items.map(print).join(", ")}]`;
    if (node.kind === "scalar") return isNull(node) ? "null" : printScalar(node.text, node.quoted);
    refuseRepeats(source, node.entries);
    return printObject(node.entries);
  };
  const printObject = (entries: readonly Entry[]) =>
    `{${entries.map(({ key, value }) => `${JSON.stringify(key.text)}: ${print(value)}`).join(", ")}}`;
  return printObject(readEntries(source, entry, `${entry.key.text}: {name: value}`));
}

/** Digits after a leading zero stay text: they are a code, or octal to some readers of YAML. */
function printScalar(text: string, quoted: boolean): string {
  if (quoted) return JSON.stringify(text);
  if (/^(true|false)$/i.test(text)) return text.toLowerCase();
  if (/^\.nan$/i.test(text)) return "NaN";
  if (/^[+-]?\.inf$/i.test(text)) return text.startsWith("-") ? "-Infinity" : "Infinity";
  const number = /^(?:\+|(-))?(?=\.?\d)(0|[1-9]\d*)?(?:\.(\d*))?(e[+-]?\d+)?$/i.exec(text);
  if (!number) return JSON.stringify(text);
  const [, sign = "", whole = "0", fraction, exponent = ""] = number;
  return `${sign}${whole}${fraction === undefined ? "" : `.${fraction || "0"}`}${exponent}`;
}
