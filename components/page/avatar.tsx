import styles from "./parts.module.css";

/** It stands beside the name or a label, so a screen reader skips it. */
export function Avatar({ name }: { name: string }) {
  const [initial = ""] = name;
  return (
    <span className={styles.avatar} aria-hidden>
      {initial.toUpperCase()}
    </span>
  );
}
