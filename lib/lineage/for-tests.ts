import type { LineageNode } from "./lineage";

/** A view whose version follows from its parts and its upstream views, as a real one's does. */
export function view(name: string, given: Partial<LineageNode> = {}, upstream: LineageNode[] = []): LineageNode {
  return {
    kind: "view",
    name,
    location: { file: `${name}.py`, line: 1 },
    version: JSON.stringify([given.parts ?? {}, upstream.map(({ version }) => version)]),
    dependsOn: upstream.map(({ kind, name }) => ({ kind, name })),
    parts: {},
    metadata: {},
    preventDestroy: false,
    ...given,
  };
}
