import { BOOL, type DataType, type Field, FLOAT64, INT64, STRING, TIMESTAMP } from "./data-type";

/** What may close a column's name before an operator does, as in `df["n"] > 1` and `col("n") > 1`. */
const CLOSING = /["'`]?[\])]?\s*/.source;

const BY_USE: [RegExp, DataType][] = [
  [/(?:[<>]=?|[*/+-])\s*-?\d/, FLOAT64],
  [/(?:[=!]?=|<>|in\s*\()\s*-?\d/, INT64],
];

const BY_NAME: [RegExp, DataType][] = [
  [/^(is|has)_/i, BOOL],
  [/(^|_)(ts|time|timestamp|datetime|at)$/i, TIMESTAMP],
];

/** A column of which no value is known, with the type that its use in the code or its name suggests. */
export function guessField(written: string, code: string): Field {
  const name = asWritten(written.slice(written.lastIndexOf(".") + 1), code);
  const isUsed = (use: RegExp) => new RegExp(`\\b${patternOf(name)}${CLOSING}${use.source}`, "i").test(code);
  return { name, type: BY_USE.find(([use]) => isUsed(use))?.[1] ?? typeByName(name) ?? STRING };
}

/** A name as the code spells it, since Snowflake reports it in capitals. */
export function asWritten(name: string, code: string): string {
  const spellings: string[] = code.match(new RegExp(`\\b${patternOf(name)}\\b`, "gi")) ?? [];
  return spellings.includes(name) ? name : (spellings.find((each) => each.toUpperCase() === name) ?? name);
}

function patternOf(name: string): string {
  return name.replace(/[^\p{L}\p{N}_]/gu, ".");
}

export function typeByName(name: string): DataType | undefined {
  return BY_NAME.find(([look]) => look.test(name))?.[1];
}
