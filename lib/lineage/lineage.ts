import { z } from "zod";
import { locationSchema } from "@/lib/problem/problem";

/** In the order in which data flows. */
const OBJECT_KINDS = ["entity", "source", "transformation", "view", "service"] as const;

/** A name is unique within its kind. */
const objectNameSchema = z.object({ kind: z.enum(OBJECT_KINDS), name: z.string() });
export type ObjectName = z.infer<typeof objectNameSchema>;

/** One object of a project. A view's own function is a part of the view, and no transformation. */
export const lineageNodeSchema = objectNameSchema.extend({
  location: locationSchema,
  /** A fingerprint of its parts, and of the versions of all that it depends on. */
  version: z.string(),
  /** The objects that it names directly. Transformations come in the order in which they run. */
  dependsOn: z.array(objectNameSchema),
  /** A fingerprint of its `code`, and of each parameter that its values depend on. Other objects count by name. */
  parts: z.record(z.string(), z.string()),
  /** The same for its other parameters, and for the notes on its features. */
  metadata: z.record(z.string(), z.string()),
  preventDestroy: z.boolean(),
});
export type LineageNode = z.infer<typeof lineageNodeSchema>;
export type Lineage = readonly LineageNode[];

/** Such as `view user_spend`. It is unique, and so serves as a key too. */
export function titleOf({ kind, name }: ObjectName): string {
  return `${kind} ${name}`;
}

export function byTitle(lineage: Lineage): Map<string, LineageNode> {
  return new Map(lineage.map((node) => [titleOf(node), node]));
}

/** The objects that name this one directly. */
export function dependentsOf(lineage: Lineage, { kind, name }: ObjectName): LineageNode[] {
  return lineage.filter(({ dependsOn }) => dependsOn.some((each) => each.kind === kind && each.name === name));
}

export function inFlowOrder(a: ObjectName, b: ObjectName): number {
  return OBJECT_KINDS.indexOf(a.kind) - OBJECT_KINDS.indexOf(b.kind);
}
