import type { ReactNode } from "react";
import styles from "./overview.module.css";

interface SummaryTableProps {
  columns: readonly string[];
  rows: readonly ReactNode[];
  /** Stands in for a table of no rows. */
  empty: string;
}

export function SummaryTable({ columns, rows, empty }: SummaryTableProps) {
  if (rows.length === 0) return <p className={styles.note}>{empty}</p>;
  return (
    <table className={styles.table}>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column}>{column}</th>
          ))}
        </tr>
      </thead>
      <tbody>{rows}</tbody>
    </table>
  );
}
