import { Boxes, Database, type LucideIcon, Table2, Workflow } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { type Lineage, type LineageNode, titleOf } from "@/lib/lineage/lineage";
import { drawLineage, type Edge, NODE_HEIGHT } from "./layout";
import styles from "./lineage.module.css";

const ICONS: Partial<Record<LineageNode["kind"], LucideIcon>> = {
  source: Database,
  transformation: Workflow,
  view: Table2,
  service: Boxes,
};

interface LineageGraphProps {
  lineage: Lineage;
  current: LineageNode | undefined;
  statusOf: (node: LineageNode) => ReactNode;
  onOpen: (node: LineageNode) => void;
}

export function LineageGraph({ lineage, current, statusOf, onOpen }: LineageGraphProps) {
  const { nodes, edges, width, height } = useMemo(() => drawLineage(lineage), [lineage]);
  return (
    <div className={styles.graph} style={{ width, height }}>
      <svg width={width} height={height} aria-hidden>
        {edges.map(({ from, to, gaps }) => (
          <path
            key={`${titleOf(from.node)} ${titleOf(to.node)}`}
            d={curve({ from, to, gaps })}
            data-current={from.node === current || to.node === current}
          />
        ))}
      </svg>
      <ul aria-label="Lineage">
        {nodes.map(({ node, ...box }) => {
          const Icon = ICONS[node.kind] ?? Table2;
          const from = node.dependsOn.length > 0 ? `. It uses ${node.dependsOn.map(titleOf).join(", ")}` : "";
          return (
            <li key={titleOf(node)} style={{ ...box, height: NODE_HEIGHT }}>
              <button
                type="button"
                title={`${titleOf(node)}, version ${node.version}${from}`}
                aria-current={node === current}
                onClick={() => onOpen(node)}
              >
                <Icon className={styles.icon} role="img" aria-label={node.kind} />
                <span className={styles.name}>{node.name}</span>
                <span className={styles.detail}>
                  <code>{node.version.slice(0, 7)}</code>
                  {statusOf(node)}
                </span>
              </button>
            </li>
          );
        })}
      </ul>
    </div>
  );
}

function curve({ from, to, gaps }: Edge): string {
  let [x, y] = [from.left + from.width, from.top + NODE_HEIGHT / 2];
  let path = `M${x} ${y}`;
  for (const next of [...gaps, { left: to.left, right: to.left, y: to.top + NODE_HEIGHT / 2 }]) {
    path += `C${x + 28} ${y} ${next.left - 28} ${next.y} ${next.left} ${next.y}H${next.right}`;
    [x, y] = [next.right, next.y];
  }
  return `${path}m-5 -3l5 3l-5 3`;
}
