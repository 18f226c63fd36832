import { Circle, CircleCheck, CircleX, History, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { JudgedCase, ReviewSummary } from "@/lib/api/resources/reviews";
import styles from "./marks.module.css";

type Tone = "plain" | "accent" | "good" | "warn" | "bad";

export function Tag({ tone = "plain", children }: { tone?: Tone; children: ReactNode }) {
  return (
    <span className={styles.tag} data-tone={tone}>
      {children}
    </span>
  );
}

const REVIEW_TONES = { open: "accent", completed: "good", closed: "plain" } as const;

export function ReviewTag({ state }: Pick<ReviewSummary, "state">) {
  return <Tag tone={REVIEW_TONES[state]}>{state}</Tag>;
}

const STATES: Record<JudgedCase["state"], [LucideIcon, Tone]> = {
  pending: [Circle, "plain"],
  accepted: [CircleCheck, "good"],
  rejected: [CircleX, "bad"],
  lapsed: [History, "warn"],
};

export function StateIcon({ state }: Pick<JudgedCase, "state">) {
  const [Icon, tone] = STATES[state];
  return <Icon className={styles.icon} data-tone={tone} role="img" aria-label={state} />;
}

export function Key({ children }: { children: string }) {
  return (
    <kbd className={styles.key} aria-hidden>
      {children}
    </kbd>
  );
}
