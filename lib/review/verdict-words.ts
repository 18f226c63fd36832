import type { JudgedCase } from "@/lib/api/resources/reviews";

export function listed(names: readonly string[]): string {
  return new Intl.ListFormat("en").format(names);
}

/** Such as `rejected by Kim`. */
export function describeState({ state, verdicts, earlier }: JudgedCase): string {
  const names = verdicts.filter(({ decision }) => decision === state).map(({ reviewer }) => reviewer.name);
  if (names.length > 0) return `${state} by ${listed(names)}`;
  if (!earlier) return "waiting for review";
  const since = `changed since ${earlier.reviewer.name} ${earlier.decision} it`;
  return state === "lapsed" ? `acceptance lapsed: ${since}` : since;
}

export function countAccepted(cases: readonly JudgedCase[]): number {
  return cases.filter(({ state }) => state === "accepted").length;
}
