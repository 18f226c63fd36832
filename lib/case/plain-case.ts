import type { Location } from "@/lib/problem/problem";
import { DEFAULT_COMPARE } from "@/lib/table/compare";
import { CASE_KEYS, type Case } from "./case";

/** A case that is in no file and expects nothing. Its faults are placed at its view. */
export function plainCase(
  { name, location }: { name: string; location: Location },
  given: Pick<Case, "method" | "range" | "context" | "inputs" | "events">,
): Case {
  return {
    ...given,
    path: location.file,
    subject: name,
    ...{ description: null, compute: null, maxLookback: null, aggregationLevel: null, timestampKey: null },
    ...{ byPeriod: false, now: null, arguments: null, entities: null, expected: null, error: null },
    compare: DEFAULT_COMPARE,
    locations: Object.fromEntries(CASE_KEYS.map((key) => [key, location])) as Case["locations"],
  };
}
