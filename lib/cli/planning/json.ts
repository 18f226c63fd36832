import type { ViewOutline } from "@/lib/kernel/results";
import type { LineageNode } from "@/lib/lineage/lineage";
import { printType } from "@/lib/table/data-type";
import { outlineOf, type Plan } from "./plan";

export function planAsJson({ settings, views, lineage, changes, problems }: Plan): string {
  const listed = (kind: LineageNode["kind"]) =>
    lineage
      .filter((node) => node.kind === kind)
      .map((node) => {
        const { name, version, location, dependsOn, preventDestroy } = node;
        const view = outlineOf(node, views);
        return { name, version, ...location, ...(view && detailsOf(view)), dependsOn, preventDestroy };
      });
  const plan = {
    format: 1,
    settings,
    entities: listed("entity"),
    sources: listed("source"),
    transformations: listed("transformation"),
    views: listed("view"),
    services: listed("service"),
    changes: changes?.map(({ location, ...change }) => ({ ...change, ...location })) ?? changes,
    problems,
  };
  return JSON.stringify(plan, null, 2);
}

function detailsOf({ kind, mode, description, keys, inputs, features }: ViewOutline) {
  return {
    ...{ kind, mode, description },
    keys: keys.map(({ name }) => name),
    inputs: inputs.map(({ name }) => name),
    features: features.map(({ name, type }) => ({ name, type: printType(type) })),
  };
}
