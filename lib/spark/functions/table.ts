import { ACCESS } from "./access";
import { AGGREGATES } from "./aggregates";
import { ARITHMETIC } from "./arithmetic";
import { ARRAY_SETS } from "./array-sets";
import { CONDITIONAL } from "./conditional";
import { DATES } from "./dates";
import type { Definition, Functions } from "./definition";
import { JSON_FUNCTIONS } from "./json";
import { PATTERNS } from "./patterns";
import { PREDICATES } from "./predicates";
import { STRINGS } from "./strings";
import { TIME_TEXT } from "./time-text";
import { WINDOWS } from "./windows";

/** Every function that can run here, under the headings of docs/spark.md. A name that is not here is refused. */
export const TOPICS: Record<string, Functions> = {
  Arithmetic: ARITHMETIC,
  Conditions: { ...PREDICATES, ...CONDITIONAL },
  Strings: STRINGS,
  Patterns: PATTERNS,
  "Dates and times": { ...DATES, ...TIME_TEXT },
  Arrays: { ...ACCESS, ...ARRAY_SETS },
  JSON: JSON_FUNCTIONS,
  Aggregates: AGGREGATES,
  Windows: WINDOWS,
};

export const FUNCTIONS: ReadonlyMap<string, Definition> = new Map(Object.values(TOPICS).flatMap(Object.entries));
