// biome-ignore-all lint/suspicious/noArrayIndexKey: a step has no identity but its position
import { Empty } from "@/components/ui/empty";
import type { CaseRun } from "@/lib/kernel/results";
import { counted } from "@/lib/table/text";
import styles from "./panels.module.css";

export function StepsPanel({ run: { steps } }: { run: CaseRun }) {
  if (steps.length === 0) return <Empty>This run made no tables.</Empty>;
  const most = Math.max(1, ...steps.map(({ rowCount }) => rowCount));
  return (
    <ol className={styles.steps}>
      {steps.map(({ name, rowCount }, index) => (
        <li key={index}>
          <span className={styles.number}>{index + 1}</span>
          <span>{name}</span>
          <span className={rowCount === 0 ? styles.emptied : styles.number}>
            {rowCount === 0 ? "no rows" : counted(rowCount, "row")}
          </span>
          <span className={styles.share} style={{ width: `${(rowCount / most) * 100}%` }} />
        </li>
      ))}
    </ol>
  );
}
