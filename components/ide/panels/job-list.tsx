import { type LucideIcon, Square } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import styles from "./panels.module.css";

interface JobListProps {
  /** Names the status, for a screen reader. */
  label: string;
  status: ReactNode;
  isRunning: boolean;
  start: { title: string; icon: LucideIcon; run: () => void };
  stop: { title: string; run: () => void };
  /** Further buttons. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A list of what can be run, under a button that runs all of it or stops, and a word on how that went. */
export function JobList({ label, status, isRunning, start, stop, actions, children }: JobListProps) {
  const { title, icon, run } = isRunning ? { ...stop, icon: Square } : start;
  return (
    <div>
      <div className={styles.toolbar}>
        <Button icon={icon} onClick={run}>
          {title}
        </Button>
        {actions}
        <p role="status" aria-label={label} aria-busy={isRunning}>
          {status}
        </p>
      </div>
      {children}
    </div>
  );
}
