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

/** The label is for where no words beside it say the same. */
export function VerdictIcon({ verdict, label }: { verdict: Verdict; label?: string }) {
  const Icon = ICONS[verdict];
  return <Icon className={styles[verdict]} strokeWidth={2.4} {...(label && { role: "img", "aria-label": label })} />;
}
