import type { ComponentProps, ReactNode } from "react";
import styles from "./bar.module.css";

/** A column that fills its pane: bars keep their height, and a `PaneBody` takes the rest. */
export function Pane(props: ComponentProps<"section">) {
  return <section className={styles.pane} {...props} />;
}

export function PaneBody(props: ComponentProps<"div">) {
  return <div className={styles.body} {...props} />;
}

export function Bar({ children }: { children: ReactNode }) {
  return <div className={styles.bar}>{children}</div>;
}

export function TopBar({ className, children }: { className: string | undefined; children: ReactNode }) {
  return <header className={`${styles.top} ${className}`}>{children}</header>;
}

export function Logo() {
  return <span className={styles.logo} />;
}

export function BarTitle({ children }: { children: ReactNode }) {
  return <h2 className={styles.title}>{children}</h2>;
}

export function BarActions({ children }: { children: ReactNode }) {
  return <div className={styles.actions}>{children}</div>;
}
