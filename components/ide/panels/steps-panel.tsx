import { TriangleAlert } from "lucide-react";
import { useState } from "react";
import { Empty } from "@/components/ui/empty";
import type { CaseRun } from "@/lib/kernel/results";
import { quoteName } from "@/lib/sql/spelling";
import { counted } from "@/lib/table/text";
import styles from "./panels.module.css";
import { QueryResult } from "./query-result";

export function StepsPanel({ run }: { run: CaseRun }) {
  const { steps } = run;
  const [chosen, setChosen] = useState<string>();
  const shown = steps.find(({ table }) => table === chosen) ?? steps[0];
  if (!shown) return <Empty>This run made no tables.</Empty>;
  return (
    <div className={styles.sides}>
      <ol className={styles.steps}>
        {steps.map(({ name, table, rowCount, isEmptied }, index) => (
          <li key={table}>
            <button type="button" aria-current={table === shown.table} onClick={() => setChosen(table)}>
              <span className={styles.number}>{index + 1}</span>
              <span className={styles.stepName}>{name}</span>
              <span className={isEmptied ? styles.emptied : styles.number}>
                {isEmptied && <TriangleAlert role="img" aria-label="warning" />}
                {isEmptied ? "kept no rows" : counted(rowCount, "row")}
              </span>
            </button>
          </li>
        ))}
      </ol>
      <QueryResult run={run} sql={`FROM ${quoteName(shown.table)}`} label={shown.name} />
    </div>
  );
}
