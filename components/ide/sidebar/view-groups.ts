import type { ViewOutline } from "@/lib/kernel/results";

export interface ViewGroup {
  /** Null gathers the cases that name no view or function. */
  name: string | null;
  kind: ViewOutline["kind"] | undefined;
  cases: string[];
}

/**
 * Each view with its cases. A name that only a case knows is listed too, so the list is there before Python has started
 * and stays while a file is broken. The order is by name alone, so nothing moves when the outline arrives.
 */
export function groupCases(
  views: readonly Pick<ViewOutline, "name" | "kind">[],
  cases: readonly { path: string; subject: string | null }[],
): ViewGroup[] {
  const groups = new Map<string | null, ViewGroup>(views.map(({ name, kind }) => [name, { name, kind, cases: [] }]));
  for (const { path, subject } of cases) {
    const group = groups.get(subject) ?? { name: subject, kind: undefined, cases: [] };
    group.cases.push(path);
    groups.set(subject, group);
  }
  return [...groups.values()].sort((a, b) =>
    a.name === null ? 1 : b.name === null ? -1 : a.name.localeCompare(b.name),
  );
}
