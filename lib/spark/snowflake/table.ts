import { nearest } from "@/lib/problem/suggest";
import { refusal } from "../errors";
import type { Definition, Functions } from "../functions/definition";
import { AGGREGATES, WINDOWS } from "./aggregates";
import { CONDITIONS } from "./conditions";
import { CONVERSIONS } from "./conversions";
import { NUMBERS } from "./numbers";
import { PATTERNS } from "./patterns";
import { STRINGS } from "./strings";
import { TIMES } from "./times";

/** Every function and operator of Snowflake's that can run here, under the headings of docs/snowflake.md. */
export const SNOWFLAKE_TOPICS: Record<string, Functions> = {
  Numbers: NUMBERS,
  Conversions: CONVERSIONS,
  Conditions: CONDITIONS,
  "Text and arrays": STRINGS,
  "Regular expressions": PATTERNS,
  "Dates and times": TIMES,
  Aggregates: AGGREGATES,
  Windows: WINDOWS,
};

export const SNOWFLAKE_FUNCTIONS: ReadonlyMap<string, Definition> = new Map(
  Object.values(SNOWFLAKE_TOPICS).flatMap(Object.entries),
);

/** A name that is not in the table is refused, and never given Spark's meaning. */
export function snowflakeDefinition(name: string): Definition {
  const definition = SNOWFLAKE_FUNCTIONS.get(name.toLowerCase());
  if (definition) return definition;
  const guess = nearest(
    name.toLowerCase(),
    [...SNOWFLAKE_FUNCTIONS].flatMap(([known, { internal }]) => (internal ? [] : known)),
  );
  const hint = guess ? ` The nearest name is ${guess.toUpperCase()}.` : "";
  throw refusal(`${name.toUpperCase()}() in Snowflake SQL`, `Use a function that docs/snowflake.md lists.${hint}`);
}
