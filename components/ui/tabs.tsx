import { Tabs as Radix } from "radix-ui";
import type { ComponentProps, ReactNode } from "react";
import { Bar, BarActions } from "./bar";
import styles from "./tabs.module.css";

export function Tabs(props: ComponentProps<typeof Radix.Root>) {
  return <Radix.Root className={styles.tabs} {...props} />;
}

export function TabBar({ label, actions, children }: { label: string; actions?: ReactNode; children: ReactNode }) {
  return (
    <Bar>
      <Radix.List className={styles.list} aria-label={label}>
        {children}
      </Radix.List>
      <BarActions>{actions}</BarActions>
    </Bar>
  );
}

export function Tab({ count, children, ...props }: ComponentProps<typeof Radix.Trigger> & { count?: number }) {
  return (
    <Radix.Trigger className={styles.tab} {...props}>
      {children}
      {count !== undefined && <span className={styles.count}>{count.toLocaleString("en")}</span>}
    </Radix.Trigger>
  );
}

export function TabPanel(props: ComponentProps<typeof Radix.Content>) {
  return <Radix.Content className={styles.panel} tabIndex={-1} {...props} />;
}
