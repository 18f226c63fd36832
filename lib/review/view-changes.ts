import { type Change, changesBetween, spellReason } from "@/lib/lineage/changes";
import type { Lineage } from "@/lib/lineage/lineage";

export interface ViewChange {
  name: string;
  /** Null if it is as it was. */
  change: Change["change"] | null;
  oldVersion: string | null;
  version: string | null;
  reasons: string[];
  hasCase: boolean;
}

/** The views and services that a reviewer should know of: those that changed, and then the views with no case. */
export function viewChanges(old: Lineage, current: Lineage, subjects: ReadonlySet<string>): ViewChange[] {
  const changed = changesBetween(old, current)
    .filter(({ kind }) => kind === "view" || kind === "service")
    .map(({ name, change, oldVersion, version, reasons }) => ({ name, change, oldVersion, version, reasons }));
  const untested = current
    .filter(({ kind, name }) => kind === "view" && !subjects.has(name) && !changed.some((each) => each.name === name))
    .map(({ name, version }) => ({ name, change: null, oldVersion: version, version, reasons: [] }));
  return [...changed, ...untested].map((view) => ({
    ...view,
    reasons: view.reasons.map(spellReason),
    hasCase: subjects.has(view.name),
  }));
}
