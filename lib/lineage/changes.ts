import type { Location } from "@/lib/problem/problem";
import { byTitle, inFlowOrder, type Lineage, type LineageNode, type ObjectName, titleOf } from "./lineage";

export type Reason = { kind: "code" } | { kind: "parameter"; name: string } | { kind: "dependency"; on: ObjectName };

export interface Change extends ObjectName {
  /** `changed`: it has another version. `metadata`: it has the same one. */
  change: "added" | "removed" | "changed" | "metadata";
  /** That of a removed object is in the old project. */
  location: Location;
  oldVersion: string | null;
  version: string | null;
  /** Why it has another version, or else which metadata differs. */
  reasons: Reason[];
}

/** Objects are paired by kind and name, so one that is renamed is removed and added. */
export function changesBetween(old: Lineage, current: Lineage): Change[] {
  const [before, after] = [byTitle(old), byTitle(current)];
  const hasNewVersion = (title: string): boolean => before.get(title)?.version !== after.get(title)?.version;

  const compare = (was: LineageNode, now: LineageNode): Pick<Change, "change" | "reasons"> | null => {
    if (was.version === now.version) {
      const reasons = differences(was.metadata, now.metadata);
      return reasons.length > 0 ? { change: "metadata", reasons } : null;
    }
    // A dependency that has come or gone shows in the parameter that names it.
    const kept = now.dependsOn.filter((on) => was.dependsOn.some((each) => titleOf(each) === titleOf(on)));
    const upstream = kept.filter((on) => hasNewVersion(titleOf(on))).map((on): Reason => ({ kind: "dependency", on }));
    return { change: "changed", reasons: [...differences(was.parts, now.parts), ...upstream] };
  };

  return [...new Map([...before, ...after])]
    .flatMap(([title, { kind, name, location }]): Change[] => {
      const [was, now] = [before.get(title), after.get(title)];
      const verdict =
        was && now ? compare(was, now) : { change: now ? ("added" as const) : ("removed" as const), reasons: [] };
      const versions = { oldVersion: was?.version ?? null, version: now?.version ?? null };
      return verdict ? [{ kind, name, ...verdict, ...versions, location }] : [];
    })
    .sort(inFlowOrder);
}

function differences(was: Record<string, string>, now: Record<string, string>): Reason[] {
  return Object.keys({ ...was, ...now })
    .filter((name) => was[name] !== now[name])
    .map((name) => (name === "code" ? { kind: "code" } : { kind: "parameter", name }));
}

export function spellReason(reason: Reason): string {
  switch (reason.kind) {
    case "code":
      return "code";
    case "parameter":
      return reason.name;
    case "dependency":
      return titleOf(reason.on);
  }
}
