import type { Dependencies } from "@/lib/dependencies/dependencies";
import { hashOf } from "@/lib/dependencies/hash";

export const CHANGE_KINDS = ["new", "changed", "deleted"] as const;

export interface ChangedCase {
  path: string;
  /** `changed`: the case has changed, or a file that it depends on has. */
  kind: (typeof CHANGE_KINDS)[number];
  /** Of both sides, so that a verdict on an old version of the case cannot bring that version back unseen. */
  hash: string;
}

/** By path, each case's hash over itself and the files that it depends on. */
export type CaseHashes = ReadonlyMap<string, string>;

export function caseHashes(project: Dependencies): CaseHashes {
  return new Map(project.roles.cases.map((path) => [path, project.hashOf(path)]));
}

export function changedCases(before: CaseHashes, after: CaseHashes): ChangedCase[] {
  return [...new Set([...before.keys(), ...after.keys()])].sort().flatMap((path): ChangedCase[] => {
    const [was = null, now = null] = [before.get(path), after.get(path)];
    if (was === now) return [];
    return [{ path, kind: was === null ? "new" : now === null ? "deleted" : "changed", hash: hashOf([was, now]) }];
  });
}
