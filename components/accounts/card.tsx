import type { ReactNode } from "react";
import styles from "./card.module.css";

/** A page with one thing to do, for someone who may not be signed in. */
export function Card({ title, children }: { title: string; children: ReactNode }) {
  return (
    <main className={styles.card}>
      <a href="/" className={styles.logo}>
        <span>Viewproof</span>
      </a>
      <h1>{title}</h1>
      {children}
    </main>
  );
}
