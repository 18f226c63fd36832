import type { Problem } from "@/lib/problem/problem";
import { type Change, changesBetween, spellReason } from "./changes";
import { byTitle, type Lineage, titleOf } from "./lineage";

/**
 * An error for each protected object that would be removed or get another version. A version covers all that the object
 * depends on, so that is protected too. As in Tecton, the change that lifts the protection may itself be destructive.
 */
export function refusedChanges(old: Lineage, current: Lineage): Problem[] {
  const [before, after] = [byTitle(old), byTitle(current)];
  const changes = new Map(changesBetween(old, current).map((change) => [titleOf(change), change]));

  /** The edits from which a change follows. */
  const origins = (change: Change): string[] => {
    const own = change.reasons.filter(({ kind }) => kind !== "dependency").map(spellReason);
    const { file, line } = change.location;
    return [
      ...(own.length > 0 ? [`the ${own.join(" and ")} of ${change.name} (${file}:${line})`] : []),
      ...change.reasons.flatMap((reason) => {
        const upstream = reason.kind === "dependency" && changes.get(titleOf(reason.on));
        return upstream && upstream !== change ? origins(upstream) : [];
      }),
    ];
  };

  return [...changes].flatMap(([title, change]): Problem[] => {
    const isProtected = before.get(title)?.preventDestroy && after.get(title)?.preventDestroy !== false;
    if (!isProtected || (change.change !== "removed" && change.change !== "changed")) return [];
    const message =
      change.change === "removed"
        ? `The ${title} has prevent_destroy on this line of the old project, and would be removed. ` +
          "Restore it, or first apply a change that sets prevent_destroy=False."
        : `The ${title} has prevent_destroy, and would be recreated by the change to ${[...new Set(origins(change))].join(", and ")}. ` +
          "Undo that, or set prevent_destroy=False.";
    return [{ ...change.location, severity: "error", message }];
  });
}
