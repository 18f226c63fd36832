import { graphlib, layout } from "@dagrejs/dagre";
import { byTitle, dependentsOf, type Lineage, type LineageNode, titleOf } from "@/lib/lineage/lineage";

export const NODE_HEIGHT = 42;
const CHARACTER = 7.2;

export interface Placed {
  node: LineageNode;
  left: number;
  top: number;
  width: number;
}

export interface Drawing {
  nodes: Placed[];
  edges: { from: Placed; to: Placed }[];
  width: number;
  height: number;
}

/** Left to right, as the data flows. Entities are left out: every view has one, and no rows come from it. */
export function drawLineage(lineage: Lineage): Drawing {
  const nodes = byTitle(lineage.filter(({ kind }) => kind !== "entity"));
  const graph = new graphlib.Graph().setGraph({ rankdir: "LR", nodesep: 10, ranksep: 56, marginx: 14, marginy: 10 });
  for (const [title, node] of nodes) {
    graph.setNode(title, {
      width: Math.min(300, Math.max(192, node.name.length * CHARACTER + 46)),
      height: NODE_HEIGHT,
    });
    for (const other of node.dependsOn.map(titleOf)) if (nodes.has(other)) graph.setEdge(other, title, {});
  }
  layout(graph);

  const placed = new Map(
    [...nodes].map(([title, node]) => {
      const { x, y, width } = graph.node(title);
      return [title, { node, left: x - width / 2, top: y - NODE_HEIGHT / 2, width }];
    }),
  );
  const edges = graph.edges().map(({ v, w }) => ({ from: placed.get(v) as Placed, to: placed.get(w) as Placed }));
  const { width = 0, height = 0 } = graph.graph();
  return { nodes: [...placed.values()], edges, width, height };
}

/** The objects that one is made from, those that are made from it, and itself. */
export function lineOf(lineage: Lineage, centre: LineageNode): LineageNode[] {
  const nodes = byTitle(lineage);
  const reached = (next: (node: LineageNode) => LineageNode[]): Set<LineageNode> => {
    const found = new Set([centre]);
    for (const node of found) for (const other of next(node)) found.add(other);
    return found;
  };
  const upstream = reached(({ dependsOn }) => dependsOn.flatMap((each) => nodes.get(titleOf(each)) ?? []));
  const downstream = reached((node) => dependentsOf(lineage, node));
  return lineage.filter((node) => upstream.has(node) || downstream.has(node));
}
