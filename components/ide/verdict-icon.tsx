import { Check, CircleAlert, CircleDashed, CircleDot, type LucideIcon, X } from "lucide-react";
import type { Verdict } from "./state/case-status";
import styles from "./verdict-icon.module.css";

const ICONS: Record<Verdict, LucideIcon> = {
  passed: Check,
  failed: X,
  error: CircleAlert,
  new: CircleDot,
  unknown: CircleDashed,
};

interface VerdictIconProps {
  verdict: Verdict;
  /** For where no words beside it say the same. */
  label?: string;
  /** Whether the files have changed since. */
  isStale?: boolean;
}

export function VerdictIcon({ verdict, label, isStale }: VerdictIconProps) {
  const Icon = ICONS[verdict];
  const named = label && { role: "img", "aria-label": label };
  return <Icon className={`${styles[verdict]} ${isStale ? styles.stale : ""}`} strokeWidth={2.4} {...named} />;
}
