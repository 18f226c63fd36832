import type { ReactNode } from "react";
import { Group, Separator, useDefaultLayout } from "react-resizable-panels";
import styles from "./split.module.css";

interface SplitProps {
  /** The sizes are remembered under this name. */
  name: string;
  orientation: "horizontal" | "vertical";
  children: ReactNode;
}

export function Split({ name, orientation, children }: SplitProps) {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: `viewproof.1.${name}`,
    onlySaveAfterUserInteractions: true,
  });
  return (
    <Group orientation={orientation} defaultLayout={defaultLayout} onLayoutChanged={onLayoutChanged}>
      {children}
    </Group>
  );
}

export function SplitHandle({ label }: { label: string }) {
  return <Separator className={styles.handle} aria-label={label} />;
}
