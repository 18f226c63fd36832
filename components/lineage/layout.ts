import { graphlib, layout } from "@dagrejs/dagre";
import { byTitle, dependentsOf, type Lineage, type LineageNode, titleOf } from "@/lib/lineage/lineage";

export const NODE_HEIGHT = 42;
const CHARACTER = 7.2;
const SPACING = { nodesep: 8, edgesep: 8, ranksep: 56, marginx: 14, marginy: 8 };

export interface Placed {
  node: LineageNode;
  left: number;
  top: number;
  width: number;
}

export interface Edge {
  from: Placed;
  to: Placed;
  /** Where it passes between the nodes of each column on its way. */
  gaps: { left: number; right: number; y: number }[];
}

export interface Drawing {
  nodes: Placed[];
  edges: Edge[];
  width: number;
  height: number;
}

/** Left to right, as the data flows. Entities are left out: every view has one, and no rows come from it. */
export function drawLineage(lineage: Lineage): Drawing {
  const nodes = byTitle(lineage.filter(({ kind }) => kind !== "entity"));
  // This ranker lines up the nodes that edges end in. The edges are given backwards, so those are the sources.
  const direction = { ranker: "longest-path", rankdir: "RL" } as const;
  const graph = new graphlib.Graph().setGraph({ ...direction, ...SPACING });
  for (const [title, node] of nodes) {
    graph.setNode(title, {
      width: Math.min(300, Math.max(192, node.name.length * CHARACTER + 46)),
      height: NODE_HEIGHT,
    });
    for (const other of node.dependsOn.map(titleOf)) if (nodes.has(other)) graph.setEdge(title, other, {});
  }
  layout(graph);

  const placed = new Map(
    [...nodes].map(([title, node]) => {
      const { x, y, width } = graph.node(title);
      return [title, { node, left: x - width / 2, top: y - NODE_HEIGHT / 2, width }];
    }),
  );
  const edges = graph.edges().map((edge): Edge => {
    const bends: { x: number; y: number }[] = graph.edge(edge).points?.slice(1, -1) ?? [];
    const gaps = bends.toReversed().flatMap(({ x, y }) => {
      const column = [...placed.values()].filter(({ left, width }) => left < x && x < left + width);
      const half = Math.max(...column.map(({ width }) => width)) / 2;
      return column.length > 0 ? { left: x - half, right: x + half, y } : [];
    });
    return { from: placed.get(edge.w) as Placed, to: placed.get(edge.v) as Placed, gaps };
  });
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
