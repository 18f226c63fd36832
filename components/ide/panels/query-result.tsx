import { useMemo } from "react";
import { DiffGrid } from "@/components/diff/diff-grid";
import { diffTable } from "@/components/diff/diff-table";
import { Empty } from "@/components/ui/empty";
import type { CaseRun } from "@/lib/kernel/results";
import { counted } from "@/lib/table/text";
import { useWorkspace } from "../state/context";
import { useAnswer } from "../state/use-answer";
import styles from "./panels.module.css";

/** The rows of a query on a run's tables, asked for again after each run. */
export function QueryResult({ run, sql, label }: { run: CaseRun; sql: string; label: string }) {
  const { kernel } = useWorkspace();
  const answer = useAnswer(useMemo(() => () => kernel.query(run.path, sql), [kernel, run, sql]));
  const table = useMemo(() => answer?.kind === "rows" && diffTable(answer.table, null, null), [answer]);
  if (answer?.kind === "error") {
    return (
      <pre className={styles.failure} role="alert">
        {answer.message}
      </pre>
    );
  }
  if (!answer || !table) return <Empty>Reading the table…</Empty>;
  return (
    <div className={styles.queryResult}>
      <DiffGrid label={label} table={table} />
      {answer.isCut && <p>Only the first {counted(answer.table.rowCount, "row")} are shown.</p>}
    </div>
  );
}
