import type { ReactNode } from "react";
import styles from "./empty.module.css";

/** Stands in for a pane's content, and says why there is none. */
export function Empty({ title, action, children }: { title?: string; action?: ReactNode; children?: ReactNode }) {
  return (
    <div className={styles.empty}>
      {title && <p className={styles.title}>{title}</p>}
      {children && <p>{children}</p>}
      {action && <div className={styles.action}>{action}</div>}
    </div>
  );
}
