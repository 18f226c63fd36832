import { ACCESS } from "./access";
import { AGGREGATES } from "./aggregates";
import { ARITHMETIC } from "./arithmetic";
import { ARRAY_SETS } from "./array-sets";
import { ARRAYS } from "./arrays";
import { CONDITIONAL } from "./conditional";
import { CONVERSIONS } from "./conversions";
import { CSV_FUNCTIONS } from "./csv";
import { DATES } from "./dates";
import type { Definition, Functions } from "./definition";
import { ENCODINGS } from "./encodings";
import { FORMATS } from "./formats";
import { GENERATORS } from "./generators";
import { HASHES } from "./hashes";
import { JSON_FUNCTIONS } from "./json";
import { LAMBDAS } from "./lambdas";
import { MAPS } from "./maps";
import { MATH } from "./math";
import { PATTERNS } from "./patterns";
import { PERCENTILES } from "./percentiles";
import { PREDICATES } from "./predicates";
import { SEQUENCES } from "./sequences";
import { SESSION } from "./session";
import { STATISTICS } from "./statistics";
import { STRINGS } from "./strings";
import { STRUCTS } from "./structs";
import { TIME_TEXT } from "./time-text";
import { URLS } from "./urls";
import { WINDOWS } from "./windows";

/** Every function that can run here, under the headings of docs/spark.md. A name that is not here is refused. */
const TOPICS: Record<string, Functions> = {
  Numbers: { ...ARITHMETIC, ...MATH },
  Conversions: { ...CONVERSIONS, ...FORMATS, ...ENCODINGS },
  Conditions: { ...PREDICATES, ...CONDITIONAL },
  Strings: STRINGS,
  "Patterns and URLs": { ...PATTERNS, ...URLS },
  "Dates and times": { ...DATES, ...TIME_TEXT },
  Arrays: { ...ACCESS, ...ARRAYS, ...ARRAY_SETS, ...SEQUENCES },
  "Maps and structs": { ...MAPS, ...STRUCTS },
  Lambdas: LAMBDAS,
  Generators: GENERATORS,
  Hashes: HASHES,
  "JSON and CSV": { ...JSON_FUNCTIONS, ...CSV_FUNCTIONS },
  Aggregates: { ...AGGREGATES, ...STATISTICS, ...PERCENTILES },
  Windows: WINDOWS,
  Others: SESSION,
};

export const FUNCTIONS: ReadonlyMap<string, Definition> = new Map(Object.values(TOPICS).flatMap(Object.entries));

/** The functions that SQL calls by name. Operators, and the steps behind PySpark's methods, are left out. */
export function namesByTopic(): Map<string, string[]> {
  const isCalled = (name: string) => /^\w+$/.test(name) && !FUNCTIONS.get(name)?.internal;
  return new Map(Object.entries(TOPICS).map(([topic, all]) => [topic, Object.keys(all).filter(isCalled).sort()]));
}
