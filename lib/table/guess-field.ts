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
  const own = written.slice(written.lastIndexOf(".") + 1);
  const pattern = own.replace(/[^\p{L}\p{N}_]/gu, ".");
  // Snowflake reports a name in upper case.
  const name = code.includes(own) ? own : (new RegExp(`\\b${pattern}\\b`, "i").exec(code)?.[0] ?? own);
  const isUsed = (use: RegExp) => new RegExp(`\\b${pattern}${CLOSING}${use.source}`, "i").test(code);
  return { name, type: BY_USE.find(([use]) => isUsed(use))?.[1] ?? typeByName(name) ?? STRING };
}

export function typeByName(name: string): DataType | undefined {
  return BY_NAME.find(([look]) => look.test(name))?.[1];
}
