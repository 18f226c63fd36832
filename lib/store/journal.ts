import type { Changes } from "./changes";

/** Keeps one tab's unsaved work on one home. */
export interface Journal {
  /** What an earlier visit left unsaved. */
  recovered: Changes;
  /** Replaces what is kept. It starts writing before it returns. */
  keep(changes: Changes): Promise<void>;
  close(): void;
}

/** `resume` takes over work that was left on this home, and `fresh` leaves it for another tab. Never rejects. */
export type OpenJournal = (key: string, start: "resume" | "fresh") => Promise<Journal>;
