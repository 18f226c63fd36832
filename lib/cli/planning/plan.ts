import type { Outline, ViewOutline } from "@/lib/kernel/results";
import type { Change } from "@/lib/lineage/changes";
import type { LineageNode } from "@/lib/lineage/lineage";

export interface Plan extends Outline {
  /** Only with `--against`. `null` if the project has not loaded whole, and so cannot be compared. */
  changes?: Change[] | null;
}

/** Only views and services have one. */
export function outlineOf(node: LineageNode, views: readonly ViewOutline[]): ViewOutline | undefined {
  return views.find(({ kind, name }) => name === node.name && node.kind === (kind === "service" ? kind : "view"));
}
